import type { Request, Response } from 'express';
import type { ClassType } from 'type-graphql';
import type { Role } from '../service/access';
import type { Context } from './context';

/** An HTTP route behind the same sign-in, rate limit and rule of access as the schema. */
export interface Route {
  readonly method: 'get' | 'post';
  /** As express writes it. The role is checked in the shop that its `:shopId` names. */
  readonly path: string;
  readonly role: Role;
  /** For a route with no `:shopId` that checks each shop itself. Otherwise such a route needs every shop. */
  readonly checksShops?: boolean;
  /** A refusal that it throws is answered with the status that fits its code. */
  handle(request: Request, response: Response, context: Context): Promise<void>;
}

/** What one folder of the API adds to the server. */
export interface Feature {
  readonly resolvers: readonly ClassType[];
  readonly routes: readonly Route[];
}
