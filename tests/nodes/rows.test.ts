import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { listColumns, listOrigins, placeCrowd } from '../support/placement.ts';
import {
  createBoxes,
  createMesh,
  DEPTH,
  findSpoke,
  GRANDSTAND,
  listBowl,
  listSteps,
  RISE,
  sweep,
  sweepStraight,
} from '../support/stands.ts';
import { nodePath, vector3 } from '../support/variant.ts';

const godot = useEngine();
const MODE = { steps: 1, slope: 2, floor: 3 };
const round = (value) => Math.round(value * 100) / 100 + 0;
const listDistinct = (items) => [...new Set(items.map((item) => item.map(round).join()))].sort();

function seat(stand, settings = {}) {
  const level = godot.add(godot.create('Node3D'));
  godot.add(stand, level);
  return { level, ...placeCrowd(godot, 'GatRowPlacement', { surface: nodePath('../Stand'), ...settings }, 0, level) };
}

/** The number of seats at each "height,z". */
function countRows(crowd) {
  const rows = Object.groupBy(listOrigins(crowd), ([, y, z]) => `${round(y)},${Math.round(z * 10) / 10 + 0}`);
  return Object.fromEntries(Object.entries(rows).map(([row, seats]) => [row, seats.length]));
}

const expectRows = (counts) =>
  Object.fromEntries(counts.map((count, row) => [`${round((row + 1) * RISE)},${round(-(row + 0.5) * DEPTH)}`, count]));
const createStand = (properties) => createMesh(godot, sweepStraight(listSteps(4), -3, 3), properties);

test.for([
  ['one mesh', () => createStand()],
  ['a mirrored mesh', () => createStand({ scale: vector3(-1, 1, 1) })],
  [
    'treads with no risers',
    () =>
      createMesh(
        godot,
        sweepStraight(listSteps(4), -3, 3).filter((_, at) => at % 2),
      ),
  ],
  [
    'a mesh with seams',
    () => {
      const cut = listSteps(4).flatMap(([back, height], at) => [
        [back, height],
        ...(at % 2 ? [[back + 0.3, height]] : []),
      ]);
      return createMesh(godot, [...sweepStraight(listSteps(4), -3, 1), ...sweepStraight(cut, 1, 3)]);
    },
  ],
  [
    'a GridMap',
    () => {
      const library = godot.create('MeshLibrary');
      library.create_item(0);
      library.set_item_mesh(0, godot.create('BoxMesh', { size: vector3(1, RISE, DEPTH) }));
      const grid = godot.create('GridMap', {
        name: 'Stand',
        mesh_library: library,
        cell_size: vector3(1, RISE, DEPTH),
      });
      for (let cell = 0; cell < 24; cell++) grid.set_cell_item(vector3((cell >> 2) - 3, cell & 3, -1 - (cell & 3)), 0);
      return grid;
    },
  ],
])('steps made of %s get a row each, which faces down the steps', ([, create]) => {
  const { crowd } = seat(create());
  expect(countRows(crowd)).toEqual(expectRows([10, 10, 10, 10]));
  expect(listDistinct(listColumns(crowd, 2))).toEqual(['0,0,1']);
  expect(listDistinct(listOrigins(crowd).map(([x]) => [Math.abs(x)]))).toEqual(['0.3', '0.9', '1.5', '2.1', '2.7']);
});

test.for([
  ['CSG', true],
  ['overlapping meshes', false],
])('in a grandstand of %s, nobody is on the stairs, the walls, the roof or the ground', ([, isCsg]) => {
  const { crowd } = seat(createBoxes(godot, GRANDSTAND, isCsg));
  expect(countRows(crowd)).toEqual(expectRows([18, 18, 18, 18, 20]));
  expect(listDistinct(listColumns(crowd, 2))).toEqual(['0,0,1']);
  expect(listOrigins(crowd).filter(([x, y]) => Math.abs(x) < 0.6 && y < 1.9)).toEqual([]);
});

test('benches with gaps between them get a row each, and deep steps several', () => {
  const planks = [0, 1, 2].map((row) => [
    -3,
    3,
    row * RISE + 0.35,
    (row + 1) * RISE,
    row * DEPTH + 0.25,
    row * DEPTH + 0.55,
  ]);
  expect(countRows(seat(createBoxes(godot, [...planks, [-9, 9, -1, 0, -9, 9]], false)).crowd)).toEqual(
    expectRows([10, 10, 10]),
  );
  const terraces = seat(createMesh(godot, sweepStraight(listSteps(2, 2, 0.5), -3, 3)));
  expect(countRows(terraces.crowd)).toEqual({ '0.5,-0.5': 10, '0.5,-1.5': 10, '1,-2.5': 10, '1,-3.5': 10 });
});

const CHAIR = [
  [-0.24, 0.24, 0.39, 0.45, 0.45, 0.9],
  [-0.24, 0.24, 0.45, 0.9, 0.9, 0.95],
  [0.24, 0.28, 0.45, 0.65, 0.45, 0.9],
  [-0.28, -0.24, 0.45, 0.65, 0.45, 0.9],
];
const listChairs = () =>
  [-1.5, -0.5, 0.5, 1.5].flatMap((x) =>
    CHAIR.map(([left, right, ...rest]) => [left + x * 0.6, right + x * 0.6, ...rest]),
  );
test.for([
  ['chairs on steps', listChairs(), 0.3],
  ['chairs on a floor', listChairs(), 0],
  ['solid benches on steps', [[-1.2, 1.2, 0, 0.45, 0.45, 0.9]], 0.3],
])('%s are sat on, and the legroom before them is not', ([, furniture, rise]) => {
  const boxes = [0, 1, 2].flatMap((row) =>
    [[-1.5, 1.5, -2, 0, 0, 1], ...furniture].map(([left, right, bottom, top, front, back]) => [
      ...[left, right],
      ...[bottom + row * rise, top + row * rise],
      ...[front + row, back + row],
    ]),
  );
  const { crowd } = seat(createBoxes(godot, boxes, false));
  const rows = [0, 1, 2].map((row) => [`${round(0.45 + row * rise)},${round(-0.7 - row)}`, 4]);
  expect(countRows(crowd)).toEqual(Object.fromEntries(rows));
  expect(listDistinct(listColumns(crowd, 2))).toEqual(['0,0,1']);
});

test('chairs with gaps, on steps that are wider than their row, get one person each', () => {
  const boxes = [0, 1, 2, 3].flatMap((row) => {
    const floor = (row + 1) * RISE;
    const listChair = (x) => [
      [x - 0.24, x + 0.24, floor + 0.39, floor + 0.45, row + 0.475, row + 0.925],
      [x - 0.24, x + 0.24, floor + 0.425, floor + 0.875, row + 0.925, row + 0.975],
    ];
    return [
      [-4, 4, 0, floor, row, row + 1],
      ...Array.from({ length: 10 }, (_, at) => listChair(at * 0.6 - 2.7)).flat(),
    ];
  });
  expect(Object.values(countRows(seat(createBoxes(godot, boxes, false)).crowd))).toEqual([10, 10, 10, 10]);
});

test('shallow steps are not taken for benches', () => {
  const boxes = [0, 1, 2, 3].map((step) => [-3, 3, 0, (step + 1) * RISE, step * 0.6, 2.4]);
  const { crowd } = seat(createBoxes(godot, [...boxes, [-9, 9, -1, 0, -9, 9]], false));
  expect(Object.values(countRows(crowd))).toEqual([10, 10, 10, 10]);
});

test('an oval bowl is filled all round, facing in, and its aisles stay empty', () => {
  const { crowd } = seat(createMesh(godot, listBowl(6, [18, 12], 64)));
  const [points, fronts] = [listOrigins(crowd), listColumns(crowd, 2)];
  const inwards = points.map(([x, , z], id) => -(x * fronts[id][0] + z * fronts[id][2]) / Math.hypot(x, z));
  expect(Math.min(...inwards)).toBeGreaterThan(0.9);
  const rows = Object.groupBy(points, ([, y]) => round(y / RISE));
  expect(Object.keys(rows)).toEqual(['1', '2', '3', '4', '5', '6']);
  for (const [row, seats] of Object.entries(rows)) {
    const [long, short] = [18, 12].map((radius) => radius + (row - 0.5) * DEPTH);
    const room = ((7 / 8) * Math.PI * (3 * (long + short) - Math.sqrt((3 * long + short) * (long + 3 * short)))) / 0.6;
    // Each of the eight blocks may lack a seat.
    expect(Math.abs(room - 4 - seats.length)).toBeLessThan(5);
  }
  const findSide = (index, [x, , z]) => {
    const [[x0, z0], [x1, z1]] = [0, 1].map(findSpoke(index, [18, 12], 64));
    return Math.hypot(x - x0, z - z0) > 7 ? 0 : Math.sign((x1 - x0) * (z - z0) - (z1 - z0) * (x - x0));
  };
  for (let aisle = 0; aisle < 64; aisle += 8)
    expect(points.filter((point) => findSide(aisle, point) > 0 && findSide(aisle + 1, point) < 0)).toEqual([]);
});

test('a slope gets level rows that face downhill, evenly spaced where it steepens', () => {
  const profile = [
    [0, 0],
    [3, 0.75],
    [6, 3.75],
  ];
  const { crowd } = seat(createMesh(godot, sweepStraight(profile, -3, 3)), { row_spacing: 1 });
  const backs = listOrigins(crowd).map(([, , z]) => -z);
  expect(Object.values(countRows(crowd))).toEqual(Array(6).fill(10));
  expect(Math.max(...backs.map((back) => Math.abs((back % 1) - 0.5)))).toBeLessThan(0.06);
  expect(listDistinct(listColumns(crowd, 2))).toEqual(['0,0,1']);
  for (const [, y, z] of listOrigins(crowd)) expect(y).toBeCloseTo(Math.max(-z / 4, -z - 2.25), 2);
});

test('a round hollow gets rings with no gap and no seat twice', () => {
  const spoke = (at) => (back) => [Math.cos, Math.sin].map((part) => (5 + back) * part((at * Math.PI) / 24));
  const cone = [
    [0, 0],
    [2, 1],
  ];
  const quads = Array.from({ length: 48 }, (_, at) => sweep(cone, spoke(at), spoke(at + 1))).flat();
  const { crowd } = seat(createMesh(godot, quads), { row_spacing: 1 });
  const rings = Object.groupBy(listOrigins(crowd), ([x, , z]) => Math.hypot(x, z).toFixed(1));
  expect(Object.fromEntries(Object.entries(rings).map(([radius, seats]) => [radius, seats.length]))).toEqual({
    5.5: 57,
    6.5: 68,
  });
});

test('a floor gets straight rows that face as the crowd does, and a mode overrules the guess', () => {
  const { crowd } = seat(createBoxes(godot, [[-3, 3, -1, 0, -0.9, 0.9]], false));
  expect(Object.values(countRows(crowd))).toEqual([10, 10]);
  crowd.rotation = vector3(0, Math.PI / 2, 0);
  crowd.apply_placement();
  expect(Object.values(countRows(crowd))).toEqual(Array(6).fill(3));
  expect(listDistinct(listColumns(crowd, 2))).toEqual(['0,0,1']);
  const forced = seat(createStand(), { row_mode: MODE.floor, row_spacing: 0.4 });
  expect(forced.crowd.get('instance_count')).toBe(80);
});

test('occupancy and a limit take seats at random, and those who are seated stay', () => {
  const { crowd, placement } = seat(createStand(), { occupancy: 0.5 });
  const half = listOrigins(crowd);
  expect([half.length, Object.keys(countRows(crowd)).length]).toEqual([20, 4]);
  placement.occupancy = 0.75;
  expect(listOrigins(crowd)).toHaveLength(30);
  expect(listOrigins(crowd).slice(0, 20)).toEqual(half);
  placement.max_count = 7;
  expect(listOrigins(crowd)).toEqual(half.slice(0, 7));
  placement.random_seed = 1;
  expect(listOrigins(crowd)).not.toEqual(half.slice(0, 7));
  Object.assign(placement, { occupancy: 1, max_count: 50 });
  expect([...crowd._get_configuration_warnings()]).toContainEqual(expect.stringContaining('only 40 of the 50'));
});

test('seats are in the crowd’s space, and are shifted in their own', () => {
  const { crowd, placement } = seat(createStand({ rotation: vector3(0, Math.PI / 2, 0) }));
  const before = listOrigins(crowd);
  crowd.position = vector3(0, 0, 5);
  placement.seat_offset = vector3(0, -0.25, 0.1);
  const listShifts = () => listOrigins(crowd).map((point, id) => point.map((value, axis) => value - before[id][axis]));
  expect(listDistinct(listShifts())).toEqual(['0.1,-0.25,-5']);
  placement.jitter = 0.1;
  const strays = listShifts().map(([, , z]) => Math.abs(z + 5));
  expect(Math.max(...strays)).toBeCloseTo(0.095, 1);
});

test.for([
  ['no row fits', () => createStand(), { row_mode: MODE.slope }],
  ['has no mesh', () => godot.create('Node3D', { name: 'Stand' }), {}],
  ['there is no node', () => godot.create('Node3D'), {}],
  ['Choose a smaller Surface', () => createBoxes(godot, [[-900, 900, -1, 0, -900, 900]], false), {}],
])('rows that cannot be made say "%s" once', ([cause, create, settings]) => {
  const errors = godot.errorsOf(() => {
    seat(create(), settings);
    godot.frames(2);
  });
  expect(errors).toEqual([expect.stringContaining(cause)]);
});
