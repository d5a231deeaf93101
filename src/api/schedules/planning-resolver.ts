import { Arg, Ctx, Mutation, Resolver } from 'type-graphql';
import { Allow } from '../access/allow';
import { record, RecordPayload } from '../commands/record-payload';
import type { Context } from '../context';
import { positionOfDecision } from '../decisions/decision';
import { refusal } from '../errors';
import {
  AnswerProposalInput,
  MoveOperationInput,
  PinOperationInput,
  ReleaseOperationInput,
  RescheduleInput,
  UnpinOperationInput,
} from './planning-inputs';

/** The planner's hand on the plan. */
@Resolver()
export class PlanningResolver {
  @Allow('planner')
  @Mutation(() => RecordPayload, {
    description:
      'Holds an operation to a machine and a start. ' +
      'Where events make that impossible, it slips as little as it can.',
  })
  pinOperation(
    @Arg('input', () => PinOperationInput) input: PinOperationInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'PinOperation', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, {
    description: 'Takes away a pin, or the machine and the earliest start that a move set.',
  })
  unpinOperation(
    @Arg('input', () => UnpinOperationInput) input: UnpinOperationInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'UnpinOperation', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, {
    description: 'Moves an operation, as a MANUAL decision. It keeps that machine and starts no earlier.',
  })
  moveOperation(
    @Arg('input', () => MoveOperationInput) input: MoveOperationInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'MoveOperation', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, {
    description: 'Frees the rest of an interrupted operation to run elsewhere, with a new setup.',
  })
  releaseOperation(
    @Arg('input', () => ReleaseOperationInput) input: ReleaseOperationInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'ReleaseOperation', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, {
    description: 'Asks for a search now, whatever the policy. Its decision follows this answer.',
  })
  reschedule(
    @Arg('input', () => RescheduleInput) input: RescheduleInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'Reschedule', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, {
    description: 'Publishes a proposal, fitted to the shop as it now is, or records why it no longer helps.',
  })
  acceptProposal(
    @Arg('input', () => AnswerProposalInput) input: AnswerProposalInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'AcceptProposal', withPosition(input));
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, { description: 'Turns a proposal down. The plan in force stays.' })
  rejectProposal(
    @Arg('input', () => AnswerProposalInput) input: AnswerProposalInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'RejectProposal', withPosition(input));
  }
}

function withPosition({
  decisionId,
  ...input
}: AnswerProposalInput): Omit<AnswerProposalInput, 'decisionId'> & { decisionPosition: number } {
  const decisionPosition = positionOfDecision(decisionId);
  if (decisionPosition !== null) return { ...input, decisionPosition };
  throw refusal('NOT_FOUND', `There is no decision ${JSON.stringify(decisionId.slice(0, 100))}.`, 'decisionId');
}
