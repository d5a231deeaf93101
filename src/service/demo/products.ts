import type { OperationInput } from '../../shop';

export interface Product {
  readonly name: string;
  readonly family: string;
  readonly lotSizes: readonly number[];
  readonly operations: readonly OperationInput[];
  /** Each is made on an order of its own, which the assembly waits for. */
  readonly parts?: readonly Product[];
}

const saw = (minutesPerUnit: number): OperationInput => ({
  name: 'Saw',
  machineId: 'saw',
  setupMinutes: 10,
  minutesPerUnit,
});
const turn = (minutesPerUnit: number): OperationInput => ({
  name: 'Turn',
  workCenter: 'turning',
  setupMinutes: 30,
  minutesPerUnit,
});
const mill = (name: string, minutesPerUnit: number): OperationInput => ({
  name,
  workCenter: 'milling',
  setupMinutes: 35,
  minutesPerUnit,
});
const grind = (minutesPerUnit: number): OperationInput => ({
  name: 'Grind',
  machineId: 'grinder',
  setupMinutes: 25,
  minutesPerUnit,
});
const HARDEN: OperationInput = {
  name: 'Harden',
  machineId: 'furnace',
  minutes: 180,
  waitMinutes: 120,
  pausable: false,
};
const MEASURE: OperationInput = { name: 'Measure', machineId: 'cmm', setupMinutes: 10, minutes: 30 };

const DRIVE_SHAFT: Product = {
  name: 'Drive shaft',
  family: 'steel',
  lotSizes: [12, 16, 20],
  operations: [saw(2.5), turn(11), mill('Mill keyway', 4), HARDEN, grind(7), MEASURE],
};

const PUMP_HOUSING: Product = {
  name: 'Pump housing',
  family: 'cast iron',
  lotSizes: [6, 8, 12],
  operations: [
    turn(14),
    {
      name: 'Mill ports',
      setupMinutes: 40,
      alternatives: [
        { machineId: 'five-axis', minutesPerUnit: 14 },
        { machineId: 'mill-1', minutesPerUnit: 22 },
      ],
    },
    MEASURE,
  ],
};

/** Made from start to end on the machines that run through nights and weekends. */
export const UNATTENDED_PRODUCTS: readonly Product[] = [
  {
    name: 'Guide bush',
    family: 'steel',
    lotSizes: [150, 200, 250],
    operations: [
      { name: 'Turn from bar', machineId: 'bar-lathe', setupMinutes: 30, minutesPerUnit: 1.6 },
      HARDEN,
      MEASURE,
    ],
  },
  {
    name: 'Impeller',
    family: 'stainless',
    lotSizes: [8, 10, 12],
    operations: [
      { name: 'Turn blank', machineId: 'bar-lathe', setupMinutes: 20, minutesPerUnit: 9 },
      { name: 'Mill vanes', machineId: 'five-axis', setupMinutes: 45, minutesPerUnit: 32 },
      MEASURE,
    ],
  },
];

export const PRODUCTS: readonly Product[] = [
  DRIVE_SHAFT,
  PUMP_HOUSING,
  {
    name: 'Flange',
    family: 'stainless',
    lotSizes: [20, 30, 40],
    operations: [saw(2), turn(6), mill('Drill bolt circle', 3.5)],
  },
  {
    name: 'Valve block',
    family: 'aluminium',
    lotSizes: [10, 15, 20],
    // The wait is for anodising, which is done outside.
    operations: [saw(3), { ...mill('Mill and drill', 14), waitMinutes: 720 }, MEASURE],
  },
  {
    name: 'Motor bracket',
    family: 'steel',
    lotSizes: [10, 16, 24],
    operations: [
      saw(4),
      { name: 'Weld', machineId: 'weld', setupMinutes: 20, minutesPerUnit: 11, waitMinutes: 60 },
      mill('Mill faces', 6),
    ],
  },
  { name: 'Roller', family: 'steel', lotSizes: [16, 24, 32], operations: [saw(2), turn(7), HARDEN, grind(5)] },
  {
    name: 'Pump',
    family: 'cast iron',
    lotSizes: [6, 8, 10],
    parts: [PUMP_HOUSING, DRIVE_SHAFT],
    operations: [
      { name: 'Assemble', machineId: 'bench', setupMinutes: 15, minutesPerUnit: 22 },
      { name: 'Pressure test', machineId: 'bench', minutes: 60, pausable: false },
    ],
  },
];
