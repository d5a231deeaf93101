import { graphql, type ResultOf } from '../api/graphql';

export const QUEUE = graphql(`
  query Queue($shopId: ID!, $machineId: ID!) {
    shop(id: $shopId) {
      machine(id: $machineId) {
        queue(first: 12) {
          id
          jobId
          name
          status
          assumed
          expected {
            startsAt
            endsAt
            setupMinutes
            workMinutes
          }
          job {
            name
            quantity
            family
            dueAt
            tardinessMinutes
            operations {
              id
              status
              machineId
            }
          }
        }
      }
    }
  }
`);

export type Queued = NonNullable<NonNullable<ResultOf<typeof QUEUE>['shop']>['machine']>['queue'][number];

export function keyOf({ jobId, id }: Queued): string {
  return JSON.stringify([jobId, id]);
}

/** The earlier step that its parts have yet to come from. */
export function awaitedStep({ id, job: { operations } }: Queued): Queued['job']['operations'][number] | undefined {
  const previous = operations[operations.findIndex((step) => step.id === id) - 1];
  return previous?.status === 'DONE' ? undefined : previous;
}
