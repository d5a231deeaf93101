import { closedJobView, type JobState, type JobStatus, type JobView, type ShopView } from '../../shop';
import { isOrdinal } from '../../store/database';
import { countClosures, isClosing, listClosures, type Closure } from '../../store/projections/job-closures';
import type { Slice } from '../../store/slice';
import type { Past } from '../log/past';
import { pageOf, type Page, type PageRequest } from './paging';

export interface JobFilter {
  readonly status?: JobStatus | null;
}

type Added = JobState['added'];
type OpenJob = { readonly added: Added; readonly job: JobView };

/** The open jobs of the working state and the closed ones of the log, as one list in the order in which they came. */
export function pageOfJobs(
  past: Past,
  view: ShopView,
  { status }: JobFilter,
  request: PageRequest,
): Promise<Page<JobView>> {
  const open = openJobs(view).filter(({ job }) => status == null || job.status === status);
  const closed =
    status === 'WAITING' || status === 'IN_PROGRESS' ? null : { shopId: past.shopId, asOf: past.position, status };

  return pageOf<Added, OpenJob | Closure, JobView>(
    {
      name: 'jobs',
      isKey: isAdded,
      keyOf: ({ added }) => added,
      async slice(slice) {
        const closures = closed ? await past.history((tables) => listClosures(tables, closed, slice)) : [];
        return [...open.filter(({ added }) => isWithin(added, slice)), ...closures]
          .sort((a, b) => (slice.fromEnd ? compare(b.added, a.added) : compare(a.added, b.added)))
          .slice(0, slice.limit);
      },
      async load(entries) {
        const events = await past.log.eventsAt(entries.flatMap((entry) => ('job' in entry ? [] : entry.position)));
        const views = events.filter(isClosing).map(({ data }) => closedJobView(data.job));
        let next = 0;
        return entries.map((entry) => ('job' in entry ? entry.job : views[next++]));
      },
      count: async () => open.length + (closed ? await past.history((tables) => countClosures(tables, closed)) : 0),
    },
    request,
  );
}

function openJobs(view: ShopView): OpenJob[] {
  return view.jobs().flatMap((job) => {
    const state = view.state.jobs.get(job.definition.id);
    return state === undefined ? [] : [{ added: state.added, job }];
  });
}

function compare(a: Added, b: Added): number {
  return a[0] - b[0] || a[1] - b[1];
}

function isWithin(added: Added, { after, before }: Slice<Added>): boolean {
  return (after === null || compare(added, after) > 0) && (before === null || compare(added, before) < 0);
}

function isAdded(value: unknown): value is Added {
  if (!Array.isArray(value) || value.length !== 2) return false;
  const [position, index] = value as unknown[];
  return typeof position === 'number' && typeof index === 'number' && isOrdinal(position) && isOrdinal(index + 1);
}
