import { describe, expect, test } from 'vitest';
import { createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { bakeEverything, createEverything } from '../support/everything.ts';
import { place, seededRandom, toRows, turn, upTo } from '../support/math.ts';
import { bakeRuler } from '../support/ruler.ts';
import { color, colors, float, vector3, vector3s } from '../support/variant.ts';

const godot = useEngine();
const { NaN: NAN, POSITIVE_INFINITY: INFINITY } = Number;
const addCrowd = (count) => godot.add(createCrowd(godot, bakeRuler(godot), { instance_count: count }));
const near = (values) => [...values].map((value) => expect.closeTo(value, 4));
const floats = (values) => Float32Array.from(values);

describe('groups', () => {
  test('hold 32 bits, select hidden instances too, and are cleared by removal and by shrinking', () => {
    const crowd = addCrowd(5);
    const select = (bits) => [...crowd.select_groups(bits).get('ids')];
    crowd.select([0, 1, 4]).set_groups(1);
    crowd.set_instance_groups(1, 2 ** 32 - 1);
    crowd.set_instance_groups(2, 2 ** 31);
    crowd.set_instance_visible(0, false);
    expect(upTo(4).map((id) => crowd.get_instance_groups(id))).toEqual([1, 2 ** 32 - 1, 2 ** 31, 0]);
    expect([1, 2 ** 31, 0, -1].map(select)).toEqual([[0, 1, 4], [1, 2], [], upTo(5)]);

    crowd.remove_instance(1);
    expect([select(1), select(-1)]).toEqual([
      [0, 4],
      [0, 2, 3, 4],
    ]);
    crowd.instance_count = 4;
    crowd.instance_count = 5;
    expect([crowd.add_instance(), select(1)]).toEqual([1, [0]]);
  });

  test('are kept in saved state', () => {
    const [crowd, other] = [addCrowd(3), addCrowd(6)];
    crowd.set_instance_groups(2, 2 ** 31 + 5);
    other.select_all().set_groups(8);
    expect(other.load_state(crowd.save_state())).toBe(true);
    expect(upTo(3).map((id) => other.get_instance_groups(id))).toEqual([0, 0, 2 ** 31 + 5]);
  });
});

test('positions, yaws and scales change as those of a Node3D do, each leaving the others', () => {
  const random = seededRandom(3);
  const draw = (count, least, most) => upTo(count).map(() => Math.fround(least + random() * (most - least)));
  const crowd = addCrowd(12);
  const ids = [9, 2, 11, 0, 5];
  const selection = crowd.select(ids);
  const nodes = ids.map(() => godot.add(godot.create('Node3D', { rotation: vector3(...draw(3, -1.4, 1.4)) })));
  const readNodes = () => nodes.flatMap((node) => toRows(node.get_transform()));
  selection.set_transforms(floats(readNodes()));
  for (const _ of upTo(3)) {
    const [positions, yaws, scales] = [draw(15, -50, 50), draw(5, -3.1, 3.1), draw(15, 0.2, 3)];
    selection.set_scales(vector3s(scales));
    selection.set_yaws(floats(yaws.map((yaw, index) => yaw + 2 * Math.PI * (index - 2))));
    selection.set_positions(vector3s(positions));
    for (const [index, node] of nodes.entries()) {
      node.rotation = vector3(...node.get_rotation().with(1, yaws[index]));
      node.position = vector3(...positions.slice(index * 3, index * 3 + 3));
      node.scale = vector3(...scales.slice(index * 3, index * 3 + 3));
    }
    expect(ids.flatMap((id) => toRows(crowd.get_instance_transform(id)))).toEqual(near(readNodes()));
    expect([...selection.get_transforms()]).toEqual(near(readNodes()));
    expect([...selection.get_positions()]).toEqual(positions);
    expect([[...selection.get_yaws()], [...selection.get_scales()]]).toEqual([near(yaws), near(scales)]);
  }
  expect(crowd.get_instance_transform(1)).toEqual(place());
});

test('an instance that lies flat still has a yaw, and one with no size can be given one', () => {
  const crowd = addCrowd(2);
  crowd.set_instance_transform(0, place([0, 0, 0], turn([1, 0, 0], 90)));
  crowd.set_instance_transform(1, place([0, 0, 0], undefined, [0, 0, 0]));
  const all = crowd.select_all();
  all.set_yaws(floats([1, 1]));
  all.set_scales(vector3s([1, 1, 1, 2, 3, 4]));
  expect([[...all.get_yaws()], [...all.get_scales()]]).toEqual([near([1, 0]), near([1, 1, 1, 2, 3, 4])]);
  all.set_yaws(floats([3e38, -3e38]));
  expect([...all.get_scales()]).toEqual(near([1, 1, 1, 2, 3, 4]));
});

test('colours and custom data are set and read in the order of the ids', () => {
  const crowd = addCrowd(3);
  const selection = crowd.select([2, 0]);
  const [tints, data] = [
    [1, 0.5, 0.25, 1, 0, 0, 1, 0.5],
    [1, 2, 3, 4, -5, 6, 7, 8],
  ];
  selection.set_colors(colors(tints));
  selection.set_custom_data(colors(data));
  expect([[...selection.get_colors()], [...selection.get_custom_data()]]).toEqual([tints, data]);
  expect([crowd.get_instance_color(0), crowd.get_instance_color(1), crowd.get_instance_custom_data(2)]).toEqual([
    color(0, 0, 1, 0.5),
    color(1, 1, 1),
    color(1, 2, 3, 4),
  ]);
});

test('a selection passes over removed instances, and reads them as new ones', () => {
  const crowd = addCrowd(3);
  const all = crowd.select_all();
  all.set_positions(vector3s([9, 9, 9, 9, 9, 9, 9, 9, 9]));
  crowd.remove_instance(1);
  all.play('loop');
  all.set_groups(4);
  all.set_instance_color(color(0, 1, 0));
  all.set_instance_visible(true);
  all.set_positions(vector3s([1, 2, 3, 4, 5, 6, 7, 8, 9]));
  expect([...all.get_positions()]).toEqual([1, 2, 3, 0, 0, 0, 7, 8, 9]);
  expect([...all.get_colors()]).toEqual([0, 1, 0, 1, 1, 1, 1, 1, 0, 1, 0, 1]);
  expect([crowd.has_instance(1), crowd.add_instance()]).toEqual([false, 1]);
  expect(upTo(3).map((id) => [crowd.get_current_clip(id), crowd.get_instance_groups(id)])).toEqual([
    ['loop', 4],
    ['', 0],
    ['loop', 4],
  ]);
  all.remove_instances();
  all.remove_instances();
  all.play('once');
  expect(upTo(4).map(() => crowd.add_instance())).toEqual([2, 1, 0, 3]);
});

test('values for each instance stay with their ids when one is removed', () => {
  const crowd = godot.add(createEverything(godot, bakeEverything(godot)));
  const selection = crowd.select([4, 1, 2]);
  const parameter = 'parameters/upper/blend_amount';
  crowd.remove_instance(1);
  selection.set_blend_shape_values('Nose', floats([0.25, 0.5, 0.75]));
  selection.set_parameter_values(parameter, [0.125, 0.5, 0.875]);
  expect([4, 2].map((id) => [crowd.get_blend_shape_value(id, 'Nose'), crowd.get_parameter(id, parameter)])).toEqual([
    [0.25, 0.125],
    [0.75, 0.875],
  ]);
});

test('an empty selection reads and writes nothing', () => {
  const none = addCrowd(2).select([]);
  none.set_positions(vector3s([]));
  none.set_yaws(floats([]));
  const getters = ['get_positions', 'get_yaws', 'get_colors', 'get_transforms'];
  expect(getters.map((getter) => none[getter]().length)).toEqual([0, 0, 0, 0]);
});

test.for([
  [
    [0, 1],
    'set_positions',
    vector3s([1, 1, 1]),
    /^Cannot set the positions of 2 instances: there are 1 values\. Pass one/,
  ],
  [[0, 1], 'set_positions', vector3s([1, 1, 1, 1, NAN, 1]), /the one for instance 1 holds nan\. Pass finite numbers/],
  [
    [2, 0, 4],
    'set_yaws',
    floats([1, 1, 1]),
    /^Cannot set the yaws of 3 instances: one of them is 4, but the crowd has/,
  ],
  [[0, -1], 'set_colors', colors(Array(8).fill(0)), /one of them is -1/],
  [[0, 1], 'set_yaws', floats([1, INFINITY]), /instance 1 holds inf/],
  [[3, 0], 'set_scales', vector3s([2, 2, 2, 2, 0, 2]), /instance 0 holds 0\.0\. Pass finite numbers above 0/],
  [[0], 'set_transforms', new Float32Array(13), /there are 13 floats\. Pass 12 for each instance/],
  [[0, 1], 'set_custom_data', colors([1, 1, 1, 1, 1, 1, 1, NAN]), /^Cannot set the custom data of 2 instances/],
  [[0, 1], 'set_groups', 2 ** 32, /the groups are 4294967296\. Pass 32 bits/],
  [[0, 1], 'set_groups', -1, /the groups are -1/],
  [[0, 2, 4], 'set_groups', 1, /one of them is 4/],
  [[0, 2, 4], 'set_instance_alpha', float(0), /one of them is 4/],
  [[0, 2, 4], 'get_positions', undefined, /^Cannot get the positions of 3 instances: one of them is 4/],
  [[4], 'get_yaws', undefined, /^Cannot get the yaws of instance 4: the crowd has instances 0 to 3/],
])('bad call %# on a selection logs one error and changes nothing', ([ids, method, argument, message]) => {
  const crowd = addCrowd(4);
  crowd.remove_instance(2);
  const before = crowd.save_state();
  const errors = godot.errorsOf(() => crowd.select(ids)[method](...(argument === undefined ? [] : [argument])));
  expect([errors, crowd.save_state()]).toEqual([[expect.stringMatching(message)], before]);
});

test('the crowd itself refuses the groups of a removed instance', () => {
  const crowd = addCrowd(2);
  crowd.remove_instance(1);
  const errors = godot.errorsOf(() => [crowd.set_instance_groups(1, 1), crowd.get_instance_groups(1)]);
  expect(errors).toEqual(Array(2).fill(expect.stringMatching(/instance 1 was removed/)));
});
