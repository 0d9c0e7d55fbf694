// Other people's exports, against their textures as another decoder reads them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { vec3 } from 'gl-matrix';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { VAT_SETS } from '../support/assets.ts';
import { useEngine } from '../support/engine.ts';
import { Bench, degreesBetween, describeClips, Frames, largest } from './bench.ts';
import { readHalfExr } from './half-exr.ts';
import { skin } from './skinning.ts';

const godot = useEngine();
const bench = new Bench(godot);
const asset = (...parts) => join(VAT_SETS, ...parts);
const KENNEY = ['exported-model.glb', 'offsets.exr'];

/** In the order of the file, which is that of a character's columns. */
async function readVertices(path) {
  const nodes = (await new NodeIO().read(path)).getRoot().listNodes();
  return nodes.flatMap((node) =>
    (node.getMesh()?.listPrimitives() ?? []).flatMap((primitive) =>
      Array.from({ length: primitive.getAttribute('POSITION').getCount() }, (_, at) => ({
        rest: vec3.transformMat4([], primitive.getAttribute('POSITION').getElement(at, []), node.getWorldMatrix()),
        lookup: primitive.getAttribute('TEXCOORD_1').getElement(at, []),
      })),
    ),
  );
}

function measure(frames, distanceOf) {
  const worstOf = (_, frame) => largest(frames.at(frame).map((vertex) => distanceOf(vertex, frame)));
  return largest(Array.from({ length: frames.count }, worstOf));
}

describe.skipIf(!VAT_SETS)('with no options', () => {
  test('granite, of Not Unreal Tools', async () => {
    const paths = ['glass.glb', 'offsets.exr'].map((file) => asset('antz', 'granite', file));
    const [frames, vertices, texture] = [
      bench.importFrames(paths),
      await readVertices(paths[0]),
      readHalfExr(paths[1]),
    ];
    expect([frames.count, frames.vertices.length]).toEqual([119, vertices.length]);
    const worst = measure(frames, ({ column, position }, frame) => {
      const { rest, lookup } = vertices[column];
      const [r, g, b] = texture.at(Math.floor(lookup[0] * texture.width), texture.height - 1 - frame);
      return vec3.distance(position, vec3.add([], rest, [r, b, g]));
    });
    expect(worst).toBeLessThan(frames.step);
  });

  test.for([
    ['openvat_packed/jello/Cylinder', null],
    ['openvat_separate/cube/Cube', '_vnrm.exr'],
  ])('%s', async ([stem, normalsSuffix]) => {
    const paths = ['.glb', '_vat.exr'].map((suffix) => asset(stem + suffix));
    const [frames, vertices, texture] = [
      bench.importFrames(paths),
      await readVertices(paths[0]),
      readHalfExr(paths[1]),
    ];
    const { Min, Max, Frames: count } = JSON.parse(readFileSync(asset(`${stem}-remap_info.json`), 'utf8'))['os-remap'];
    expect([frames.count, frames.vertices.length, bench.warnings]).toEqual([count, vertices.length, []]);
    const texelOf = (image, column, row) => {
      const [u, v] = vertices[column].lookup;
      return image.at(Math.floor(u * image.width), Math.floor(v * image.height) + row);
    };
    const worst = measure(frames, ({ column, position }, frame) => {
      const [x, y, z] = texelOf(texture, column, frame).map((part, axis) => Min[axis] + part * (Max[axis] - Min[axis]));
      return vec3.distance(position, vec3.add([], vertices[column].rest, [x, z, -y]));
    });
    expect(worst).toBeLessThan(frames.step);

    // Where vertices share a texel there may be a hard edge, of which the texel knows nothing.
    const users = Map.groupBy(vertices, ({ lookup }) => String(lookup));
    const normals = normalsSuffix ? readHalfExr(asset(stem + normalsSuffix)) : texture;
    const degrees = measure(frames, ({ column, normal }, frame) => {
      if (users.get(String(vertices[column].lookup)).length > 1) return 0;
      const [x, y, z] = texelOf(normals, column, normalsSuffix ? frame : frame + count).map((part) => part * 2 - 1);
      return degreesBetween(normal, [x, z, -y]);
    });
    expect(degrees).toBeLessThan(1);
  });

  test('kenney, whose mesh has no lookup and whose list overruns', () => {
    const paths = KENNEY.map((file) => asset('antz', 'kenney', file));
    const character = bench.import(paths);
    const [frames, texture] = [new Frames(godot, character), readHalfExr(paths[1])];
    expect([frames.count, frames.vertices.length]).toEqual([251, 1029]);
    const worst = measure(frames, ({ column, position, rest }, frame) => {
      const [r, g, b] = texture.at(column, texture.height - 1 - frame);
      return vec3.distance(position, vec3.add([], rest, [r, b, g]));
    });
    expect(worst).toBeLessThan(frames.step);
    expect(describeClips(character).map(([name]) => name)).toEqual([
      'Death_D',
      'Chop_Tree',
      'Bow',
      'Attack_Ground_Pound',
      'Angry',
    ]);
  });

  test("kenney's textures are its skinned source, as the engine poses it", () => {
    const paths = KENNEY.map((file) => asset('antz', 'kenney', file));
    const frames = bench.importFrames(paths);
    const [document, state] = ['GLTFDocument', 'GLTFState'].map((type) => godot.create(type));
    document.append_from_file(paths[0], state);
    const model = godot.add(document.generate_scene(state, 24));
    const find = (type) => model.find_children('*', type, true, false)[0];
    const [player, skeleton, instance] = ['AnimationPlayer', 'Skeleton3D', 'MeshInstance3D'].map(find);
    const stored = PNG.sync.read(readFileSync(asset('antz', 'kenney', 'normals.png')));
    const storedNormal = (column, frame) =>
      [0, 2, 1].map(
        (channel) => stored.data[((stored.height - 1 - frame) * stored.width + column) * 4 + channel] - 127.5,
      );
    const worst = { distance: 0, degrees: 0, storedDegrees: 0 };
    for (const [clip, start] of Object.entries({
      Death_D: 0,
      Chop_Tree: 53,
      Bow: 76,
      Attack_Ground_Pound: 166,
      Angry: 231,
    })) {
      for (const frame of [1, 7, 13, 19]) {
        skeleton.reset_bone_poses();
        player.play(clip, 0);
        player.seek(frame / 24, true);
        const skinned = skin(skeleton, instance);
        for (const { column, position, normal } of frames.at(start + frame)) {
          worst.distance = Math.max(worst.distance, vec3.distance(position, skinned[column].position));
          worst.degrees += degreesBetween(normal, skinned[column].normal);
          worst.storedDegrees += degreesBetween(storedNormal(column, start + frame), skinned[column].normal);
        }
      }
    }
    expect(worst.distance).toBeLessThan(0.001);
    // The file's normals went through a view transform. Those of bent triangles are not quite a skin's either.
    expect(worst.degrees).toBeLessThan(worst.storedDegrees / 2);
  });
});
