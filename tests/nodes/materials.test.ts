// Material slots on the character and the node, and what a hand-off does to a scene's nodes.
import { expect, test } from 'vitest';
import { bake, createCrowd, HAND_OFF } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { combine, place, separation, turn } from '../support/math.ts';
import { boards, drawTexture, rgb, square, textureVariants, variation } from '../support/paint.ts';
import { Y } from '../support/rigs.ts';
import { color, vector3 } from '../support/variant.ts';

const godot = useEngine();
const named = (name) => godot.create('StandardMaterial3D', { resource_name: name });

function createScene() {
  const cloth = named('cloth');
  return boards(godot, {
    Shirt: [square([0, 0], { material: cloth }), square([0, 1], { material: named('cloth') })],
    Cape: [square([1, 0], { material: cloth })],
    Badge: [square([2, 0])],
  });
}

test('each material has a slot with a name of its own, which the node stores by that name', () => {
  const character = bake(godot, createScene());
  expect(character.get_material_names()).toEqual(['cloth', 'cloth 2', 'Material']);
  const crowd = godot.add(createCrowd(godot, character));
  expect(crowd.get_surface_override_material_count()).toBe(3);
  crowd.set_surface_override_material(2, named('gold'));
  const shown = crowd.get_property_list().filter(({ name }) => name.startsWith('surface_material_override/'));
  expect(shown.map(({ name }) => name.split('/')[1])).toEqual(character.get_material_names());

  const scene = godot.create('PackedScene');
  scene.pack(crowd);
  const copy = godot.add(scene.instantiate());
  expect(copy.get_surface_override_material(0)).toBe(null);
  expect(copy.get_surface_override_material(2).get_name()).toBe('gold');
  expect(character.get_material('Material')).toBe(null);

  const refusals = godot.errorsOf(() => {
    crowd.set_surface_override_material(3, named('gold'));
    character.set_material('clotj', named('gold'));
    crowd.set('surface_material_override/Material', 5);
  });
  expect(refusals).toEqual(
    ['slots 0 to 2', 'Did you mean "cloth"?', 'Pass a Material'].map((part) => expect.stringContaining(part)),
  );
  expect(crowd.get_surface_override_material(2).get_name()).toBe('gold');
});

test('a hand-off dresses a scene in copies, takes that back for the next, and can be told not to', () => {
  const scene = createScene();
  const crowd = godot.add(createCrowd(godot, bake(godot, scene), { instance_count: 2, autoplay: 'turn' }));
  const attachments = [
    ['Hat', 'Root'],
    ['Mat', ''],
  ].map(([name, joint]) =>
    godot.create('GatAttachment', { name, joint, mesh: godot.create('BoxMesh'), position: vector3(1, 2, 3) }),
  );
  godot.assignArray(crowd, 'attachments', [...attachments, godot.create('GatSelectionRing', { name: 'Ring' })]);
  const skin = drawTexture(godot, 4, () => [0, 0, 255]);
  crowd.variation = variation(godot, [], [textureVariants(godot, 'skin', [skin], { material: 'cloth 2' })]);
  crowd.set_instance_transform(0, place([4, 0, 1], turn(Y, 40)));
  crowd.set_instance_color(0, rgb([255, 0, 0]));
  crowd.set_instance_mesh_visible(0, 'Cape', false);
  crowd.set_instance_mesh_visible(1, 'Hat', false);
  crowd.set_surface_override_material(2, named('gold'));
  crowd.advance(0.5);

  const model = godot.add(scene.instantiate());
  const find = (name) => model.find_child(name, true, false);
  const listShown = () =>
    model
      .find_children('*', 'MeshInstance3D', true, false)
      .filter((node) => node.is_visible())
      .map((node) => node.get_name());
  const shared = find('Shirt').get_active_material(0);
  crowd.copy_pose_to(0, model);
  expect(listShown()).toEqual(['Shirt', 'Badge', 'Hat', 'Mat']);
  expect([...find('Shirt').get_active_material(0).get_albedo()]).toEqual([expect.closeTo(1), 0, 0, 1]);
  expect([...shared.get_albedo()]).toEqual([...color(1, 1, 1)]);
  expect(find('Shirt').get_active_material(1).get_texture(0).objectId).toBe(skin.objectId);
  expect(find('Badge').get_active_material(0).get_name()).toBe('gold');
  const carriers = { Hat: crowd.get_joint_transform(0, 'Root'), Mat: crowd.get_instance_transform(0) };
  for (const [name, carrier] of Object.entries(carriers))
    expect(separation(find(name).get_global_transform(), combine(carrier, place([1, 2, 3])), 1)).toBeLessThan(0.001);

  crowd.copy_pose_to(1, model);
  expect(listShown()).toEqual(['Shirt', 'Cape', 'Badge', 'Mat']);
  expect(find('Shirt').get_active_material(0).objectId).toBe(shared.objectId);
  crowd.copy_pose_to(0, model, HAND_OFF.pose);
  expect(listShown()).toEqual(['Shirt', 'Cape', 'Badge']);
  expect([0, 1].map((surface) => find('Shirt').get_surface_override_material(surface))).toEqual([null, null]);

  // A game with no variation gets the pose alone, unless it asks.
  crowd.variation = null;
  crowd.set_surface_override_material(2, null);
  crowd.copy_pose_to(0, model);
  expect(listShown()).toEqual(['Shirt', 'Cape', 'Badge']);
  crowd.copy_pose_to(0, model, HAND_OFF.look);
  expect(listShown()).toEqual(['Shirt', 'Badge', 'Hat', 'Mat']);
  crowd.copy_pose_to(0, model, HAND_OFF.pose);
  godot.frames(1);
});
