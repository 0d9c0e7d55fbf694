// A graph's parameters for many instances at once, as packed arrays.

import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { ADVANCE, buildActor, Nodes, SHOT } from '../support/graph.ts';
import { float, vector2, vector2s } from '../support/variant.ts';

const godot = useEngine();
const n = new Nodes(godot);
const PACE = 'parameters/body/move/blend_position';
const HEADING = 'parameters/body/roam/blend_position';
const IS_LOST = 'parameters/body/conditions/is_lost';
const STATE = 'parameters/body/playback';
const REQUEST = 'parameters/shot/request';
const ACTIVE = 'parameters/shot/active';
let actor;
beforeAll(() => {
  actor = bake(godot, buildActor(godot), { max_lod_count: 1 });
});

function addCrowd() {
  const move = n.space([
    [0, 'idle'],
    [1, 'run'],
  ]);
  const roam = n.space([
    [[0, 0], 'idle'],
    [[1, 0], 'walk'],
    [[0, 1], 'run'],
  ]);
  const body = n.machine({ move, roam }, [
    ['Start', 'move'],
    ['move', 'roam', { advance_mode: ADVANCE.auto, advance_condition: 'is_lost' }],
  ]);
  const graph = n.graph(n.node('shot', 'OneShot', [n.named('body', body), 'wave']));
  const crowd = godot.add(createCrowd(godot, actor, { instance_count: 3, graph }));
  crowd.advance(0.1);
  return crowd;
}

/** The bridge sends no PackedStringArray, so a script makes one of a plain list. */
function setArray(selection, name, values) {
  if (!Array.isArray(values)) return selection.set_parameter_array(name, values);
  const packer = godot.script(`extends RefCounted
func send(selection, name, values): selection.set_parameter_array(name, PackedStringArray(values))`);
  return packer.send(selection, name, values);
}

const flatten = (values) => [...values].flatMap((value) => (typeof value === 'object' ? [...value] : value));

test.for([
  ['32-bit floats', PACE, new Float32Array([0.25, 1]), [float(0.25), float(1)], [1, 0, 0.25]],
  ['64-bit floats', PACE, new Float64Array([0.1, 0.7]), [0.1, 0.7], [0.7, 0, 0.1]],
  ['vectors', HEADING, vector2s([1, 0, 0.25, 0.5]), [vector2(1, 0), vector2(0.25, 0.5)], [0.25, 0.5, 0, 0, 1, 0]],
  ['conditions', IS_LOST, new Uint8Array([1, 0]), [true, false], [0, 0, 1]],
  ['requests', REQUEST, new Int32Array([SHOT.fire, SHOT.abort]), [SHOT.fire, SHOT.abort], [SHOT.abort, 0, SHOT.fire]],
  ['names', STATE, ['roam', ''], ['roam', ''], ['move', 'move', 'move']],
])('an array of %s does what single calls do, and can be read back', ([, name, packed, singles, read]) => {
  const [crowd, expected] = [addCrowd(), addCrowd()];
  setArray(crowd.select([2, 0]), name, packed);
  for (const [index, id] of [2, 0].entries()) expected.set_parameter(id, name, singles[index]);
  expect(flatten(crowd.select_all().get_parameter_array(name))).toEqual(read);
  for (const driven of [crowd, expected]) driven.advance(0.1);
  expect(crowd.save_state()).toEqual(expected.save_state());
  expect(crowd.save_state()).not.toEqual(addCrowd().save_state());
});

test('states and readings come as arrays', () => {
  const crowd = addCrowd();
  crowd.set_parameter(0, IS_LOST, true);
  crowd.set_parameter(1, REQUEST, SHOT.fire);
  crowd.advance(0.1);
  expect([...crowd.select_all().get_parameter_array(STATE)]).toEqual(['roam', 'move', 'move']);
  expect(crowd.select_all().get_parameter_array(ACTIVE)).toEqual(new Uint8Array([0, 1, 0]));
});

test('a removed instance keeps its place: its value is passed over, and it reads as the default', () => {
  const crowd = addCrowd();
  const all = crowd.select_all();
  crowd.set(PACE, 0.5);
  crowd.remove_instance(1);
  all.set_parameter_array(PACE, new Float64Array([0.1, Number.NaN, 0.3]));
  expect(all.get_parameter_array(PACE)).toEqual(new Float64Array([0.1, 0.5, 0.3]));
  all.set_parameter_values(PACE, [0.2, null, 0.4]);
  expect(all.get_parameter_array(PACE)).toEqual(new Float64Array([0.2, 0.5, 0.4]));
});

test.for([
  [/at index 2, the value is nan\. Pass a number/, PACE, new Float32Array([1, 1, Number.NaN])],
  [/at index 1, the value is inf\. Pass a number/, PACE, new Float64Array([1, Infinity, 1])],
  [/at index 1, .* Pass a Vector2 no longer/, HEADING, vector2s([1, 0, 0, 2e6, 0, 0])],
  [/at index 2, .*ONE_SHOT_REQUEST_/, REQUEST, new Int32Array([1, 1, 4])],
  [/at index 1, it has no "rom"\. Did you mean "roam"/, STATE, ['roam', 'rom', 'move']],
  [/there are 2 values/, PACE, new Float32Array([1, 1])],
  [/there are 0 values/, HEADING, vector2s([])],
  [/PackedVector2Array\. Pass a PackedFloat32Array or a PackedFloat64Array/, PACE, vector2s([1, 0, 0, 1, 0, 0])],
  [/PackedFloat32Array\. Pass a PackedVector2Array/, HEADING, new Float32Array(6)],
  [/of the type float/, PACE, 0.5],
  [/read-only/, ACTIVE, new Uint8Array(3)],
  [/no such parameter/, 'pace', new Float32Array(3)],
])('a bad array gets the error %s, and changes nothing', ([message, name, values]) => {
  const crowd = addCrowd();
  const before = crowd.save_state();
  const errors = godot.errorsOf(() => setArray(crowd.select_all(), name, values));
  expect(errors).toEqual([expect.stringMatching(message)]);
  expect(crowd.save_state()).toEqual(before);
});

test('an id beyond the crowd is refused', () => {
  const crowd = addCrowd();
  const selection = crowd.select([0, 3]);
  for (const call of [
    () => selection.set_parameter_array(PACE, new Float32Array([1, 1])),
    () => selection.get_parameter_array(PACE),
  ])
    expect(godot.errorsOf(call)).toEqual([expect.stringMatching(/one of them is 3/)]);
  expect(crowd.get_parameter(0, PACE)).toBe(0);
});
