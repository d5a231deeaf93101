import { Arg, Ctx, Mutation, Resolver } from 'type-graphql';
import { Allow } from '../access/allow';
import { record, RecordPayload } from '../commands/record-payload';
import type { Context } from '../context';
import {
  AddJobsInput,
  AddReworkInput,
  CancelJobInput,
  ChangeJobInput,
  HoldJobInput,
  ReleaseJobInput,
} from './job-command-inputs';

@Resolver()
export class JobResolver {
  @Allow('planner')
  @Mutation(() => RecordPayload, {
    description: 'Adds jobs. They go into gaps of the plan or at its end, until a search places them.',
  })
  addJobs(@Arg('input', () => AddJobsInput) input: AddJobsInput, @Ctx() context: Context): Promise<RecordPayload> {
    return record(context, 'AddJobs', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, {
    description: 'Changes an open job, or the part of its routing that has not started.',
  })
  changeJob(
    @Arg('input', () => ChangeJobInput) input: ChangeJobInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'ChangeJob', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, { description: 'Adds a step to the routing of an open job.' })
  addRework(
    @Arg('input', () => AddReworkInput) input: AddReworkInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'AddRework', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, { description: 'Ends a job and its running work, and takes it out of the plan.' })
  cancelJob(
    @Arg('input', () => CancelJobInput) input: CancelJobInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'CancelJob', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, {
    description: 'Takes the unstarted work of a job out of the plan until it is released.',
  })
  holdJob(@Arg('input', () => HoldJobInput) input: HoldJobInput, @Ctx() context: Context): Promise<RecordPayload> {
    return record(context, 'HoldJob', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, { description: 'Puts a held job back into the plan.' })
  releaseJob(
    @Arg('input', () => ReleaseJobInput) input: ReleaseJobInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'ReleaseJob', input);
  }
}
