import { ArgsType, Field, Int, ObjectType, type ClassType } from 'type-graphql';
import type { Page, PageRequest } from '../../service';
import { Allow } from '../access/allow';
import { refusal } from '../errors';
import { limitExceeded, type Limits } from '../limits';
import { READ_COST } from '../operations/cost';

@ArgsType()
export class PageArgs implements PageRequest {
  @Field(() => Int, { nullable: true, description: 'How many to take from the start. Default: a full page of 100.' })
  readonly first?: number | null;

  @Field(() => String, { nullable: true, description: 'Only those after this cursor.' })
  readonly after?: string | null;

  @Field(() => Int, { nullable: true, description: 'How many to take from the end. They still run oldest first.' })
  readonly last?: number | null;

  @Field(() => String, { nullable: true, description: 'Only those before this cursor.' })
  readonly before?: string | null;
}

const DEFAULT_PAGE_SIZE = 100;

export function pageRequest({ first, after, last, before }: PageArgs, limits: Limits): PageRequest {
  for (const [name, count] of Object.entries({ first, last })) {
    if (count == null) continue;
    if (count < 0) throw refusal('BAD_USER_INPUT', `${count} is negative. Ask for 0 or more.`, name);
    if (count > limits.pageSize) throw limitExceeded(limits, 'pageSize', `A page of ${count} is too long`, name);
  }
  if (first != null || last != null) return { first, after, last, before };
  const size = Math.min(DEFAULT_PAGE_SIZE, limits.pageSize);
  return before != null && after == null ? { last: size, before } : { first: size, after, before };
}

@Allow('viewer')
@ObjectType({ description: 'Where a page lies in its list.' })
class PageInfo {
  @Field(() => Boolean, { description: 'Whether more follow.' })
  readonly hasNextPage!: boolean;

  @Field(() => Boolean, { description: 'Whether more come before.' })
  readonly hasPreviousPage!: boolean;

  @Field(() => String, { nullable: true, description: 'Give it as `before` for the page before. Null if empty.' })
  readonly startCursor!: string | null;

  @Field(() => String, { nullable: true, description: 'Give it as `after` for the next page. Null if empty.' })
  readonly endCursor!: string | null;
}

export interface Connection<Node> {
  readonly nodes: readonly Node[];
}

/** The Relay connection type of a node type. `new` takes a page of anything that `mapPage` has turned into nodes. */
export function connectionOf<Node>(
  name: string,
  nodeType: () => object,
): ClassType<Connection<Node>, [page: Page<Node>]> {
  @Allow('viewer')
  @ObjectType(`${name}Edge`, { description: `A ${name} and its place in a list.` })
  class Edge {
    @Field(() => String, { description: 'Opaque. Give it as `after` or `before`.' })
    readonly cursor!: string;

    @Field(nodeType, { description: 'The item.' })
    readonly node!: Node;
  }

  @Allow('viewer')
  @ObjectType(`${name}Connection`, { description: `A page of ${name}s, oldest first.` })
  class NodeConnection implements Connection<Node> {
    constructor(private readonly page: Page<Node>) {}

    @Field(() => [nodeType()], { description: 'The items.' })
    get nodes(): readonly Node[] {
      return this.page.edges.map(({ node }) => node);
    }

    @Field(() => [Edge], { description: 'The items with their cursors.' })
    get edges(): readonly Edge[] {
      return this.page.edges;
    }

    @Field(() => PageInfo, { description: 'How to go on from here.' })
    get pageInfo(): PageInfo {
      const { edges, hasNextPage, hasPreviousPage } = this.page;
      return {
        hasNextPage,
        hasPreviousPage,
        startCursor: edges.at(0)?.cursor ?? null,
        endCursor: edges.at(-1)?.cursor ?? null,
      };
    }

    @Field(() => Int, { complexity: READ_COST, description: 'On all pages together.' })
    totalCount(): Promise<number> {
      return this.page.totalCount();
    }
  }

  return NodeConnection;
}

export function mapPage<Item, Node>(page: Page<Item>, toNode: (item: Item, index: number) => Node): Page<Node> {
  return {
    edges: page.edges.map(({ cursor, node }, index) => ({ cursor, node: toNode(node, index) })),
    hasNextPage: page.hasNextPage,
    hasPreviousPage: page.hasPreviousPage,
    totalCount: () => page.totalCount(),
  };
}
