import { PERFORMANCE } from '../performance/projector';
import { EVENT_INDEX } from './event-index';
import { HISTORY } from './history';
import type { Projector } from './projector';
import { SNAPSHOTS } from './snapshots';

/** Everything that is derived from the log. Snapshots come first, since they speed up the others. */
export const PROJECTORS: readonly Projector[] = [SNAPSHOTS, HISTORY, EVENT_INDEX, PERFORMANCE];
