import type { Tables } from '../../store/database';
import { HISTORY } from '../../store/projections/history';
import type { Projector } from '../../store/projections/projector';
import type { Projections } from './projections';
import type { ShopLog } from './shop-log';

/** A shop's log and its projections, up to a position. Projections may run ahead, so queries must stop there too. */
export class Past {
  readonly shopId: string;

  constructor(
    readonly log: ShopLog,
    readonly position: number,
    private readonly projections: Projections,
  ) {
    this.shopId = log.shopId;
  }

  upTo(position: number): Past {
    return new Past(this.log, position, this.projections);
  }

  query<Result>(projector: Projector, query: (tables: Tables) => Promise<Result>): Promise<Result> {
    return this.projections.query(this.log, projector, this.position, query);
  }

  history<Result>(query: (tables: Tables) => Promise<Result>): Promise<Result> {
    return this.query(HISTORY, query);
  }
}
