// Vertex animation that is baked from scenes and from mesh sequences.
import { join } from 'node:path';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { addFiles, objText, plyText, pointsText } from '../sequences/files.ts';
import { assetPath, CHARACTERS } from '../support/assets.ts';
import { SceneBuilder, tube } from '../support/builder.ts';
import { createCrowd, DEMO_MODEL, MANUAL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { apply, place, turn, upTo } from '../support/math.ts';
import { Bench, degreesBetween, describeClips, Frames, largest, triple } from './bench.ts';
import { skin } from './skinning.ts';

const godot = useEngine();
const bench = new Bench(godot);

function buildSlide(seconds, shape = tube({ rings: 1, sides: 3 })) {
  const builder = new SceneBuilder(godot);
  builder.mesh('Part', builder.root, [shape]);
  builder.clip('slide', seconds, [
    [
      'position',
      'Part',
      [
        [0, [0, 0, 0]],
        [seconds, [1, 0, 0]],
      ],
    ],
  ]);
  return builder.pack();
}

describe('a scene', () => {
  test.for([
    [DEMO_MODEL, 'run'],
    ...(CHARACTERS ? [[assetPath('khronos/RiggedFigure/RiggedFigure.gltf'), 'Animation']] : []),
  ])('%s is where the engine skins it', ([path, name]) => {
    const scene = godot.load(path);
    const character = bench.bake('bake_vat', [scene], { frame_rate: 30 });
    const [frames, clip] = [new Frames(godot, character), character.get('rig').get_clip(name)];
    const model = godot.add(scene.instantiate());
    const [player, skeleton, instance] = ['AnimationPlayer', 'Skeleton3D', 'MeshInstance3D'].map(
      (type) => model.find_children('*', type, true, false)[0],
    );
    player.callback_mode_process = MANUAL;
    expect(character.get('rig').get_clip_names()).toEqual(player.get_animation_list());
    expect(clip.get('length')).toBeCloseTo(player.get_animation(name).get_length(), 5);
    const size = Math.max(...instance.get_aabb().slice(3));
    for (const step of [0, 5, 11]) {
      player.play(name, 0);
      player.seek(step / clip.get('frame_rate'), true);
      const [skinned, baked] = [skin(skeleton, instance), frames.of(clip, step)];
      const distances = baked.map(({ column, position }) => vec3.distance(position, skinned[column].position));
      expect(largest(distances) / size).toBeLessThan(1e-4);
      expect(largest(baked.map(({ column, normal }) => degreesBetween(normal, skinned[column].normal)))).toBeLessThan(
        1.5,
      );
    }
  });

  test('moving nodes and blend shapes are baked together, and the UVs stay', () => {
    const shape = tube({ rings: 2, sides: 5 });
    const wide = shape.positions.map((value, at) => (at % 3 === 1 ? value : value * 3));
    const builder = new SceneBuilder(godot);
    const morph = { positions: wide, normals: shape.normals, tangents: shape.tangents };
    builder.mesh('Part', builder.root, [{ ...shape, morphs: { wide: morph } }]);
    builder.clip('swell', 1, [
      [
        'rotation',
        'Part',
        [
          [0, turn([0, 0, 1], 0)],
          [1, turn([0, 0, 1], 90)],
        ],
      ],
      [
        'blendShape',
        'Part:wide',
        [
          [0, 0],
          [1, 1],
        ],
      ],
    ]);
    const character = bench.bake('bake_vat', [builder.pack()], { frame_rate: 4 });
    const frames = new Frames(godot, character);
    for (const { column, position, id } of frames.of(character.get('rig').get_clip('swell'), 2)) {
      const halfway = vec3.lerp([], triple(shape.positions, column), triple(wide, column), 0.5);
      expect(vec3.distance(position, apply(place([0, 0, 0], turn([0, 0, 1], 45)), halfway))).toBeLessThan(
        2 * frames.step,
      );
      expect(id).toBeCloseTo(shape.uvs[column * 2], 6);
    }
    expect(bench.warnings).toEqual([]);
  });

  test('a frame step keeps the length, and there is no limit of 8,192 frames or vertices', () => {
    const stepped = bench.bake('bake_vat', [buildSlide(2)], { frame_step: 3 });
    expect(describeClips(stepped)).toEqual([['slide', 2, 8, 0]]);
    const long = bench.bake('bake_vat', [buildSlide(400)]);
    const [frames, clip] = [new Frames(godot, long), long.get('rig').get_clip('slide')];
    const [{ position, rest }] = frames.of(clip, 9000);
    expect(position[0] - rest[0]).toBeCloseTo(9000 / 9600, 4);
    const dense = bench.bake('bake_vat', [buildSlide(0.1, tube({ rings: 99, sides: 99 }))]);
    expect(new Frames(godot, dense).vertices.length).toBe(10_000);
  });

  test('one that would be too large is refused before any frame is made', () => {
    const scene = buildSlide(3000, tube({ rings: 99, sides: 99 }));
    expect(bench.refusal('bake_vat', [scene])).toMatch(
      /72002 frames of 10000 vertices take .* limit is 512 MiB.*frame_step/,
    );
    expect(bench.refusal('bake_vat', [buildSlide(1e5)])).toMatch(/2400002 frames, and the limit is 1048576/);
    expect(bench.refusal('bake_vat', [new SceneBuilder(godot).pack()])).toMatch(/it shows no mesh/);
  });

  test('its events and its end are signalled, at each instance’s own speed', () => {
    const builder = new SceneBuilder(godot);
    builder.mesh('Part', builder.root, [tube()]);
    builder.clip('fall', 1, [
      [
        'position',
        'Part',
        [
          [0, [0, 1, 0]],
          [1, [0, 0, 0]],
        ],
      ],
      ['method', '.', [[0.5, { method: 'thud', args: [] }]]],
    ]);
    const crowd = godot.add(createCrowd(godot, bench.bake('bake_vat', [builder.pack()]), { instance_count: 2 }));
    godot.record(crowd, 'animation_event');
    const take = godot.record(crowd, 'animation_finished');
    crowd.play(0, 'fall', 0, 0.5);
    crowd.play(1, 'fall', 0, 2);
    crowd.advance(0.6);
    expect(take()).toEqual([
      [1, 'fall', 'thud', []],
      [1, 'fall'],
    ]);
  });
});

describe('a sequence', () => {
  const write = (texts) =>
    addFiles(bench.folder(), Object.fromEntries(texts.map((text, at) => [`f_${at + 8}.obj`, text])));

  test('its files are the frames in numeric order, with ranges and a step', () => {
    const folder = write(upTo(13).map((x) => objText(x)));
    const character = bench.bake('bake_vat_sequence', [folder]);
    const frames = new Frames(godot, character);
    expect(describeClips(character)).toEqual([['default', 0.5, 24, 0]]);
    for (const frame of upTo(13)) expect(frames.at(frame)[0].position[0]).toBeCloseTo(frame, 3);

    const options = { frame_step: 2, frame_rate: 12, frame_ranges: 'Start: 0-4\nRest: 4-12 pingpong' };
    const cut = bench.bake('bake_vat_sequence', [join(folder, 'f_@.obj')], options);
    expect(describeClips(cut)).toEqual([
      ['Start', 0.333, 6, 0],
      ['Rest', 0.667, 6, 2],
    ]);
    expect(new Frames(godot, cut).of(cut.get('rig').get_clip('Rest'), 1)[0].position[0]).toBeCloseTo(6, 3);
  });

  const lines = (word, rows) => rows.map((row) => `${word} ${row}\n`).join('');
  const quad = (x) => lines('v', ['0 0 0', `${x} ${1 - x} 0`, '2 2 0', '0 2 0']);
  const shards = (gap) => lines('v', ['0 0 0', '1 0 0', '0 1 0', `1 0 ${gap}`, `1 1 ${gap}`, `0 1 ${gap}`]);
  const NORMALS = lines('vn', ['0 0 1', '0 0.1 1', '0.1 0 1']);

  test.for([
    ['a quad that turns concave', `${quad(2)}f 1 2 3 4`, `${quad(0.25)}f 1 2 3 4`],
    ['a quad that the exporter cuts the other way', `${quad(2)}f 1 2 3\nf 1 3 4`, `${quad(3)}f 1 2 4\nf 2 3 4`],
    [
      'shards that touch at first, with normals that are shared by chance',
      `${shards(0)}${NORMALS}f 1//1 2//1 3//1\nf 4//1 5//1 6//1\nf 1//1 3//1 2//1`,
      `${shards(1)}${NORMALS}f 1//1 2//1 3//1\nf 4//2 5//2 6//2\nf 1//3 3//3 2//3`,
    ],
    [
      'both other normals and another cut',
      `${quad(2)}${NORMALS}f 1//1 3//1 4//1\nf 1//1 2//1 3//1 4//1`,
      `${quad(0.25)}${NORMALS}f 1//2 3//2 4//2\nf 1//1 2//1 3//1 4//1`,
    ],
  ])('%s is one topology', ([, first, second]) => {
    const frames = new Frames(godot, bench.bake('bake_vat_sequence', [write([first, second])])).at(1);
    const places = [...second.matchAll(/^v (.*)$/gm)].map(([, text]) => text.split(' ').map(Number));
    expect(frames.length).toBe(places.length);
    for (const { column, position } of frames) expect(vec3.distance(position, places[column])).toBeLessThan(1e-4);
  });

  test.for([
    [objText(1), /frame 9, f_9.obj, has 1 triangles, and the first has 2.*GatMeshSequence3D/],
    [objText(1, 'f 1 2 3\nf 1 4 2'), /frame 9, f_9.obj, joins its vertices into other triangles/],
    ['# nothing\n', /frame 9.*f_9.obj/],
    ['v 0 0 0\nv 1 0', /frame 9 is unreadable.*f_9.obj.*line 2/],
  ])('a frame of another topology is refused by name: %j', ([text, message]) => {
    const whole = (x) => objText(x, 'f 1 2 3\nf 2 4 3');
    expect(bench.refusal('bake_vat_sequence', [write([whole(0), text, whole(2)])])).toMatch(message);
  });

  test('a closed piece whose vertices are numbered anew follows its corners', () => {
    const places = ['0 0 0', '1 0 0', '0 1 0', '0 0 1'];
    const tetrahedron = (order) =>
      lines(
        'v',
        order.map((corner) => places[corner]),
      ) +
      lines(
        'f',
        ['021', '013', '123', '203'].map((face) => [...face].map((corner) => order.indexOf(+corner) + 1).join(' ')),
      );
    const frames = new Frames(
      godot,
      bench.bake('bake_vat_sequence', [write([tetrahedron([0, 1, 2, 3]), tetrahedron([3, 2, 0, 1])])]),
    );
    for (const { position, rest } of frames.at(1)) expect(vec3.distance(position, rest)).toBeLessThan(1e-4);
  });

  test('points are refused, and so is a folder with no sequence', () => {
    const folder = addFiles(bench.folder(), { 'p1.ply': pointsText(0, 8), 'p2.ply': plyText([[0, 0, 0]]) });
    expect(bench.refusal('bake_vat_sequence', [folder])).toMatch(/frame 1, p1.ply, has no triangles/);
    expect(bench.refusal('bake_vat_sequence', [bench.folder()])).toMatch(/^Cannot bake set /);
  });
});
