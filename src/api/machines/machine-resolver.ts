import { Arg, Ctx, Mutation, Resolver } from 'type-graphql';
import { Allow } from '../access/allow';
import { record, RecordPayload } from '../commands/record-payload';
import type { Context } from '../context';
import {
  CancelMaintenanceInput,
  CancelOvertimeInput,
  MoveMaintenanceInput,
  PlanMaintenanceInput,
  PlanOvertimeInput,
} from './calendar-exception-inputs';
import { RetireMachineInput, SaveMachinesInput } from './machine-inputs';

@Resolver()
export class MachineResolver {
  @Allow('planner')
  @Mutation(() => RecordPayload, { description: 'Adds the machines that are new and changes the others.' })
  saveMachines(
    @Arg('input', () => SaveMachinesInput) input: SaveMachinesInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'SaveMachines', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, {
    description: 'Takes a machine out of use. Refused while it is the only one that can do an open step.',
  })
  retireMachine(
    @Arg('input', () => RetireMachineInput) input: RetireMachineInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'RetireMachine', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, { description: 'Closes a machine for a time. The plan makes room.' })
  planMaintenance(
    @Arg('input', () => PlanMaintenanceInput) input: PlanMaintenanceInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'PlanMaintenance', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, { description: 'Gives planned maintenance another time.' })
  moveMaintenance(
    @Arg('input', () => MoveMaintenanceInput) input: MoveMaintenanceInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'MoveMaintenance', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, { description: 'Drops planned maintenance. Where it has begun, it ends now.' })
  cancelMaintenance(
    @Arg('input', () => CancelMaintenanceInput) input: CancelMaintenanceInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'CancelMaintenance', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, { description: 'Opens machines for a time outside their shifts.' })
  planOvertime(
    @Arg('input', () => PlanOvertimeInput) input: PlanOvertimeInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'PlanOvertime', input);
  }

  @Allow('planner')
  @Mutation(() => RecordPayload, { description: 'Drops planned overtime. Where it has begun, it ends now.' })
  cancelOvertime(
    @Arg('input', () => CancelOvertimeInput) input: CancelOvertimeInput,
    @Ctx() context: Context,
  ): Promise<RecordPayload> {
    return record(context, 'CancelOvertime', input);
  }
}
