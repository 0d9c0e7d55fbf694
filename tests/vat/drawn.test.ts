// Imported and baked vertex animation, drawn beside what the engine draws.
import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { SceneBuilder } from '../support/builder.ts';
import { createCrowd, DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { place, turn } from '../support/math.ts';
import { Stage } from '../support/stage.ts';
import { Twin } from '../support/twin.ts';
import { vector2, vector3 } from '../support/variant.ts';
import { Bench } from './bench.ts';
import { writeBlocks, writeOpenVat } from './exporters.ts';
import { cube, travellingCube } from './models.ts';

const godot = useEngine({ renders: true });
const bench = new Bench(godot);
const FORMAT_RGB8 = 4;

function start(character, properties = {}, from = [2, 2, 5], to = [0.3, 0.3, 0]) {
  const stages = [0, 1].map(() => new Stage(godot).look(from, to));
  for (const stage of stages) {
    stage.addLight('DirectionalLight3D', [1, 3, 2], [0, 0, 0], {
      shadow_enabled: true,
      directional_shadow_max_distance: 12,
    });
    const mesh = godot.create('PlaneMesh', { size: vector2(3, 3) });
    stage.add(godot.create('MeshInstance3D', { mesh, position: vector3(0, -1, 0) }));
  }
  const crowd = stages[0].add(createCrowd(godot, character, properties));
  const expectAlike = (label) => {
    godot.frames(2);
    const [actual, expected] = stages.map((stage) => stage.picture());
    expect(actual.save(`vat ${label}`).differences(expected), label).toBeLessThan(60);
  };
  return { crowd, reference: stages[1], expectAlike };
}

function startBeside(character, properties) {
  const { crowd, reference, expectAlike } = start(character, properties);
  const material = character.get_lod_mesh(0).surface_get_material(0);
  const box = reference.add(godot.create('MeshInstance3D', { mesh: godot.create('BoxMesh', { material }) }));
  const expectAt = (transform, label) => {
    box.transform = transform;
    expectAlike(label);
  };
  return { crowd, expectAt };
}

test('a baked scene and its shadow are those of the skeleton', () => {
  const character = bench.bake('bake_vat', [godot.load(DEMO_MODEL)], { frame_rate: 30 });
  const { crowd, reference, expectAlike } = start(character, {}, [2, 1.5, 4], [0, 0.3, 0]);
  const twin = new Twin(godot, DEMO_MODEL, character, reference.viewport);
  for (const clip of ['run', 'attack']) {
    const time = 7 / character.get('rig').get_clip(clip).get('frame_rate');
    twin.pose(clip, time);
    crowd.play(0, clip, 0);
    crowd.seek(0, time);
    expectAlike(clip);
  }
});

test('a loop beside a clip that is 100 m away never shows it, and a clip that ends holds its last frame', async () => {
  const far = [100, 0, 0];
  const model = travellingCube([[0, 0, 0], far, [0, 0, 0], [1, 0, 0], [1, 1, 0], far]);
  const ranges = 'Before: 0-1\nRound: 2-4 loop 1 fps\nOnce: 2-4 once 1 fps\nAfter: 5-5';
  const paths = await writeBlocks(bench.folder(), model);
  const { crowd, expectAt } = startBeside(bench.import(paths, { frame_ranges: ranges }));
  crowd.play(0, 'Round');
  crowd.advance(2.99);
  expectAt(place([0.01, 0.01, 0]), 'before the seam');
  crowd.advance(0.02);
  expectAt(place([0.01, 0, 0]), 'after the seam');
  crowd.play(0, 'Round', 0, -1);
  crowd.advance(0.02);
  expectAt(place([0.01, 0.01, 0]), 'back over the seam');
  crowd.play(0, 'Once', 0);
  crowd.advance(9);
  expectAt(place([1, 1, 0]), 'held');
});

test('imported clips crossfade, and an instance is drawn where its frames take it', async () => {
  const model = travellingCube([
    [0, 0, 0],
    [40, 0, 0],
    [40, 1, 0],
  ]);
  const paths = await writeOpenVat(bench.folder(), model, { reach: 20 });
  const { crowd, expectAt } = startBeside(bench.import(paths, { frame_ranges: 'Low: 1-1\nHigh: 2-2' }));
  crowd.set_instance_transform(0, place([-40, 0, 0]));
  crowd.play(0, 'Low');
  crowd.play(0, 'High', 1);
  crowd.advance(0.5);
  expectAt(place([0, 0.5, 0]), 'fading');
});

test.for(
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ].map((axis) => ({ axis })),
)('a cube that turns about $axis is lit as a mesh is', async ({ axis }) => {
  const turnAt = (frame) => turn(axis, frame * 7.5);
  const model = cube(13, (point, frame) => vec3.transformQuat([], point, turnAt(frame)));
  const imported = bench.import(await writeOpenVat(bench.folder(), model), { frame_rate: 1 });

  const image = godot.create('Image');
  image.set_data(1, 1, false, FORMAT_RGB8, Uint8Array.of(190, 90, 220));
  const normal_texture = godot.create('ImageTexture');
  normal_texture.set_image(image);
  const material = godot.create('StandardMaterial3D', { normal_enabled: true, normal_texture });
  const builder = new SceneBuilder(godot);
  builder.node('MeshInstance3D', 'Box', builder.root, { mesh: godot.create('BoxMesh', { material }) });
  builder.clip('default', 12, [
    [
      'rotation',
      'Box',
      [
        [0, turnAt(0)],
        [12, turnAt(12)],
      ],
    ],
  ]);
  const mapped = bench.bake('bake_vat', [builder.pack()], { frame_rate: 1 });

  for (const [label, character] of Object.entries({ imported, mapped })) {
    const { crowd, expectAt } = startBeside(character);
    crowd.play(0, 'default');
    for (const frame of [5, 8.5, 12]) {
      crowd.seek(0, frame);
      // Between frames a vertex cuts the corner.
      const chord = Math.cos(((frame % 1) * 7.5 * Math.PI) / 180);
      expectAt(
        place(
          [0, 0, 0],
          turnAt(frame),
          axis.map((along) => along || chord),
        ),
        `${label} ${axis} ${frame}`,
      );
    }
    godot.freeNodes();
  }
});
