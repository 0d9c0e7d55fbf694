// An attachment's position, rotation and scale are in metres, and its transform is in its joint's space.
import { beforeAll, expect, test } from 'vitest';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { combine, place, separation, turn } from '../support/math.ts';
import { arm } from '../support/rigs.ts';
import { vector2, vector3 } from '../support/variant.ts';

const godot = useEngine();
const PATH = 'user://attachment.tres';
let giant;

beforeAll(() => {
  giant = bake(godot, arm(godot, {}, { scale: vector3(100, 100, 100) }));
});

const createHat = (properties) =>
  godot.create('GatAttachment', { joint: 'B1', mesh: godot.create('BoxMesh'), ...properties });

function wear(hat) {
  godot.assignArray(createCrowdInTree(), 'attachments', [hat]);
  return hat;
}
const createCrowdInTree = () => godot.add(createCrowd(godot, giant));
const near = (values) => values.map((value) => expect.closeTo(value, 3));
const read = (hat) => ['position', 'rotation', 'scale'].flatMap((name) => [...hat.get(name)]);

function reload(hat) {
  godot.singleton('ResourceSaver').save(hat, PATH);
  return godot.load(PATH, { fresh: true });
}

test.for([
  ['no transform', {}, [0, 0, 0, 0, 0, 0, 100, 100, 100]],
  [
    'a transform',
    { transform: place([0, 0.002, 0], turn([0, 1, 0], 30), [0.01, 0.02, 0.01]) },
    [0, 0.2, 0, 0, Math.PI / 6, 0, 1, 2, 1],
  ],
])('one with %s stays in the joint’s space, and shows its size in metres', ([, properties, metric]) => {
  const hat = wear(createHat(properties));
  for (const copy of [hat, wear(reload(hat)), wear(hat.duplicate())]) {
    expect(read(copy)).toEqual(near(metric));
    expect([...copy.get('transform')]).toEqual(near([...(properties.transform ?? place())]));
  }
  hat.position = vector3(0, 0.5, 0);
  expect(read(hat), 'moving it keeps its size').toEqual(near([0, 0.5, 0, ...metric.slice(3)]));
});

test.for([
  [{ scale: vector3(1, 1, 1) }, place()],
  [{ position: vector3(0, 0.3, 0) }, place([0, 0.3, 0])],
  [
    { rotation: vector3(Math.PI / 2, 0, 0), scale: vector3(2, 1, -1) },
    place([0, 0, 0], turn([1, 0, 0], 90), [2, 1, -1]),
  ],
])('one with %o is in metres, also once it is saved or copied', ([properties, metric]) => {
  const hat = wear(createHat(properties));
  const joint = place([0, 0, 0], undefined, [100, 100, 100]);
  for (const copy of [hat, wear(reload(hat)), wear(hat.duplicate())])
    expect(separation(combine(joint, copy.get('transform')), metric, 1)).toBeLessThan(1e-4);
  hat.transform = place();
  expect([...wear(reload(hat)).get('scale')]).toEqual(near([100, 100, 100]));
});

test('one with no joint has no warning, and one with no size says so', () => {
  const [crowd, hat] = [createCrowdInTree(), createHat({ joint: '' })];
  godot.assignArray(crowd, 'attachments', [hat]);
  godot.frames();
  expect(crowd._get_configuration_warnings()).toEqual([]);
  hat.scale = vector3(1, 0, 1);
  expect(crowd._get_configuration_warnings()).toEqual([expect.stringContaining('a scale above 0')]);
  expect(godot.errorsOf(() => godot.frames())).toEqual([expect.stringContaining('its scale (1.0, 0.0, 1.0)')]);
});

test('a ring and a bar store their settings, and no mesh', () => {
  const ring = reload(godot.create('GatSelectionRing', { radius: 2, visible_by_default: false }));
  expect([ring.get('name'), ring.get('visible_by_default'), [...ring.get('mesh').get_size()]]).toEqual([
    'ring',
    false,
    [4, 4],
  ]);
  expect(ring.duplicate().get('mesh').objectId).not.toBe(ring.get('mesh').objectId);
  const bar = godot.create('GatHealthBar', { name: 'mana', size: vector2(2, 1), position: vector3(0, 1, 0) });
  for (const copy of [reload(bar), bar.duplicate()]) {
    expect([copy.get('name'), [...copy.get('mesh').get_size()], [...copy.get('position')]]).toEqual([
      'mana',
      [2, 1],
      [0, 1, 0],
    ]);
    expect(copy.get('mesh').objectId).not.toBe(bar.get('mesh').objectId);
  }
});

test.for([
  ['GatSelectionRing', 1, { color_region: 'team' }, 'has no colour region "team"'],
  ['GatSelectionRing', 1, { radius: 0 }, 'its radius is 0'],
  ['GatHealthBar', 1, { size: vector2(1, -1) }, 'a height above 0'],
  ['GatHealthBar', 5, {}, 'a crowd can have 4 bars'],
])('%s, %i of them with %o, has a warning and an error', ([type, count, properties, advice]) => {
  const crowd = createCrowdInTree();
  const markers = Array.from({ length: count }, (_, number) =>
    godot.create(type, { name: `m${number}`, ...properties }),
  );
  godot.assignArray(crowd, 'attachments', markers);
  expect(crowd._get_configuration_warnings()).toEqual([expect.stringContaining(advice)]);
  expect(godot.errorsOf(() => godot.frames())).toEqual([expect.stringContaining(advice)]);
});

test('a ring is no part of a look, so copying or resetting one leaves it as it is', () => {
  const crowd = godot.add(createCrowd(godot, giant, { instance_count: 2 }));
  const ring = godot.create('GatSelectionRing', { name: 'Ring', visible_by_default: false });
  godot.assignArray(crowd, 'attachments', [ring, createHat({ name: 'Hat' })]);
  crowd.set_instance_mesh_visible(0, 'Ring', true);
  crowd.set_instance_mesh_visible(0, 'Hat', false);
  crowd.set_instance_look(1, crowd.get_instance_look(0));
  crowd.reset_instance_look(0);
  const listWorn = (id) => ['Ring', 'Hat'].filter((name) => crowd.is_instance_mesh_visible(id, name));
  expect([0, 1].map(listWorn)).toEqual([['Ring', 'Hat'], []]);
});
