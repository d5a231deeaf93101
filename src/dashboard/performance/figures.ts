import { graphql, type ResultOf } from '../api/graphql';

export const FIGURES = graphql(`
  fragment Figures on Performance {
    from
    utilization
    availability
    assumedShare
    jobsCompleted
    tardyJobs
    onTimeRate
    meanTardinessMinutes
    meanFlowMinutes
    meanWorkInProgress
    breakdowns
    downtimeMinutes
    meanTimeToRepairMinutes
    schedulesPublished
    searchesAdopted
    operationsMoved
  }
`);

export type Figures = ResultOf<typeof FIGURES>;
