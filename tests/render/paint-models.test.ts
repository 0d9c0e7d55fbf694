// Colours that are clicked on real models, which take them all from one texture or from a few materials.
import { expect, test } from 'vitest';
import { assetPath, CHARACTERS, listModels } from '../support/assets.ts';
import { bake, createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place, turn } from '../support/math.ts';
import { region, textureVariants, variation } from '../support/paint.ts';
import { Y } from '../support/rigs.ts';
import { Stage } from '../support/stage.ts';
import { color, vector3 } from '../support/variant.ts';

const godot = useEngine({ renders: true });
const FLAT_AMBIENT = { ambient_light_source: 2, ambient_light_color: color(0.6, 0.6, 0.6) };
const PALETTE = [
  [40, 90, 210],
  [40, 170, 70],
];

// Points are shares of the model's height: sideways, up, and 1 to click from the front or -1 from behind.
const CASES = [
  { model: 'kaykit_knight/Knight.glb', clicks: [[0, 0.3, -1]], kept: [0.03, 0.6, 1] },
  { model: 'kenney_platformer/character.glb', clicks: [[0.1, 0.3, -1]], kept: [0, 0.5, 1] },
  {
    model: 'kenney_fbx/characterMedium.fbx',
    skin: 'kenney_fbx/skaterMaleA.png',
    clicks: [[0.03, 0.42, 1]],
    kept: [0, 0.72, 1],
  },
  { model: listModels().find((file) => file.startsWith('quaternius_ual')), clicks: [[0.04, 0.75, 1]] },
];

test.skipIf(!CHARACTERS).for(CASES)(
  'a click on $model paints that part, and not the face',
  ({ model, skin, clicks, kept }) => {
    const character = bake(godot, assetPath(model), { max_lod_count: 1 });
    const height = character.get_lod_mesh(0).get_aabb()[4];
    const stage = new Stage(godot, { size: [640, 320] }).look([0, height * 0.6, height * 1.9], [0, height * 0.5, 0]);
    stage.camera.environment = godot.create('Environment', FLAT_AMBIENT);
    stage.addLight('DirectionalLight3D', [1, 2, 3], [0, 0, 0], { light_energy: 0.7 });
    const crowd = stage.add(createCrowd(godot, character, { instance_count: 3 }));
    crowd.set_instance_transform(1, place([-height * 0.9, 0, 0], turn(Y, 200)));
    crowd.set_instance_transform(2, place([height * 0.9, 0, 0], turn(Y, -90)));
    const skins = skin ? [textureVariants(godot, 'skin', [godot.load(assetPath(skin))])] : [];
    crowd.variation = variation(godot, [], skins);
    const plain = stage.render().save(`clicked ${model} plain`);

    const picker = godot.load('res://addons/gat/nodes/surface_picker.gd').new(crowd, crowd.get('_gat_state'));
    const pick = ([x, y, side]) =>
      picker.pick(0, ...[side, -side].map((z) => vector3(x * height, y * height, z * height)));
    const sources = clicks.map((click) => [...pick(click).color].slice(0, 3).map((part) => part * 255));
    crowd.variation = variation(godot, [region(godot, 'clicked', { sources, palette: PALETTE })], skins);
    const painted = stage.render().save(`clicked ${model}`);
    expect(painted.differences(plain) / plain.coverage()).toBeGreaterThan(0.03);
    if (!kept) return;
    const [x, y] = stage.camera.unproject_position(pick(kept).position).map(Math.floor);
    const at = (y * plain.width + x) * 4;
    expect(painted.data.slice(at, at + 4)).toEqual(plain.data.slice(at, at + 4));
  },
);
