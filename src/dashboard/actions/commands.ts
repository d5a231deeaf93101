import { graphql } from '../api/graphql';

export const RECORDED = graphql(`
  fragment Recorded on RecordPayload {
    events {
      position
      type
      summary
    }
    warnings {
      message
    }
  }
`);

export const REPORT_BREAKDOWN = graphql(
  `
    mutation ReportBreakdown($input: ReportBreakdownInput!) {
      recorded: reportBreakdown(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const REPORT_REPAIR = graphql(
  `
    mutation ReportRepair($input: ReportRepairInput!) {
      recorded: reportRepair(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const REPORT_OPERATION_STARTED = graphql(
  `
    mutation ReportOperationStarted($input: ReportOperationInput!) {
      recorded: reportOperationStarted(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const REPORT_OPERATION_FINISHED = graphql(
  `
    mutation ReportOperationFinished($input: ReportOperationInput!) {
      recorded: reportOperationFinished(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const RETRACT_REPORT = graphql(
  `
    mutation RetractReport($input: RetractReportInput!) {
      recorded: retractReport(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const ADD_JOBS = graphql(
  `
    mutation AddJobs($input: AddJobsInput!) {
      recorded: addJobs(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const CHANGE_JOB = graphql(
  `
    mutation ChangeJob($input: ChangeJobInput!) {
      recorded: changeJob(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const HOLD_JOB = graphql(
  `
    mutation HoldJob($input: HoldJobInput!) {
      recorded: holdJob(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const RELEASE_JOB = graphql(
  `
    mutation ReleaseJob($input: ReleaseJobInput!) {
      recorded: releaseJob(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const CANCEL_JOB = graphql(
  `
    mutation CancelJob($input: CancelJobInput!) {
      recorded: cancelJob(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const PIN_OPERATION = graphql(
  `
    mutation PinOperation($input: PinOperationInput!) {
      recorded: pinOperation(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const MOVE_OPERATION = graphql(
  `
    mutation MoveOperation($input: MoveOperationInput!) {
      recorded: moveOperation(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const UNPIN_OPERATION = graphql(
  `
    mutation UnpinOperation($input: UnpinOperationInput!) {
      recorded: unpinOperation(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const RELEASE_OPERATION = graphql(
  `
    mutation ReleaseOperation($input: ReleaseOperationInput!) {
      recorded: releaseOperation(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const RESCHEDULE = graphql(
  `
    mutation Reschedule($input: RescheduleInput!) {
      recorded: reschedule(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const ACCEPT_PROPOSAL = graphql(
  `
    mutation AcceptProposal($input: AnswerProposalInput!) {
      recorded: acceptProposal(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const REJECT_PROPOSAL = graphql(
  `
    mutation RejectProposal($input: AnswerProposalInput!) {
      recorded: rejectProposal(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const PLAN_MAINTENANCE = graphql(
  `
    mutation PlanMaintenance($input: PlanMaintenanceInput!) {
      recorded: planMaintenance(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const CANCEL_MAINTENANCE = graphql(
  `
    mutation CancelMaintenance($input: CancelMaintenanceInput!) {
      recorded: cancelMaintenance(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const PLAN_OVERTIME = graphql(
  `
    mutation PlanOvertime($input: PlanOvertimeInput!) {
      recorded: planOvertime(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const CANCEL_OVERTIME = graphql(
  `
    mutation CancelOvertime($input: CancelOvertimeInput!) {
      recorded: cancelOvertime(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const ADVANCE_CLOCK = graphql(
  `
    mutation AdvanceClock($input: AdvanceClockInput!) {
      recorded: advanceClock(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const CHANGE_SHOP = graphql(
  `
    mutation ChangeShop($input: ChangeShopInput!) {
      recorded: changeShop(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const SAVE_MACHINES = graphql(
  `
    mutation SaveMachines($input: SaveMachinesInput!) {
      recorded: saveMachines(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);

export const IMPORT_FILES = graphql(
  `
    mutation ImportFiles($input: ImportFilesInput!) {
      recorded: importFiles(input: $input) {
        ...Recorded
      }
    }
  `,
  [RECORDED],
);
