import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { mat4, vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { bake, createCrowd, LOOP } from '../../support/crowd.ts';
import { toRows } from '../../support/math.ts';
import { arm, bend, slide, startArm } from '../../support/rigs.ts';
import { color } from '../../support/variant.ts';
import { fromRows, JointTexture, skin } from './outsider.ts';
import { MODELS } from './workbench.ts';

const ARRAY = { vertex: 0, custom3: 9, bones: 10, weights: 11 };
const MILLIMETRE = 0.001;

/** The vertices as the crowd's shader reads them. */
function listVertices(mesh) {
  return Array.from({ length: mesh.get_surface_count() }, (_, surface) => mesh.surface_get_arrays(surface)).flatMap(
    (arrays) =>
      Array.from({ length: arrays[ARRAY.vertex].length / 3 }, (_, vertex) => {
        const read = (name, size) => [...(arrays[ARRAY[name]]?.subarray(vertex * size, (vertex + 1) * size) ?? [])];
        const extras = read('custom3', 4);
        const weights = [...read('weights', 4).slice(1), ...extras.map((extra) => (extra % 1) / 4)];
        weights.unshift(weights.reduce((rest, weight) => rest - weight, 1));
        return { position: read('vertex', 3), joints: [...read('bones', 4), ...extras.map(Math.floor)], weights };
      }),
  );
}

export function testTextures(bench) {
  const { godot } = bench;

  function save(character, name, ...frameRate) {
    const path = join(bench.folder(), name);
    bench.exchange.save_joint_texture(character, path, ...frameRate);
    expect(bench.exchange.get_error_message()).toBe('');
    const texture = new JointTexture(`${path}.json`);
    expect(readdirSync(texture.folder)).toEqual([name, `${name}.glb`, `${name}.json`]);
    expect([texture.image.width, texture.image.height]).toEqual([texture.sidecar.width, texture.sidecar.height]);
    return texture;
  }

  /** The farthest that the exported files put a vertex from a crowd's: standing still, and through the last clip. */
  async function measure(character, texture) {
    const { joints, clips } = texture.sidecar;
    const { vertices } = await texture.readMesh();
    const originals = listVertices(character.get_lod_mesh(0));
    expect(vertices.length).toBe(originals.length);
    const binds = [...character.get('_bind_matrices')];
    expect(joints.flatMap((joint) => joint.inverse_bind.map(Math.fround))).toEqual(binds);
    const crowd = godot.add(createCrowd(godot, character));
    const measureFrame = (frame) => {
      const exported = joints.map((_, joint) => texture.matrix(frame, joint));
      const played = joints.map(({ name, inverse_bind }) =>
        mat4.multiply([], fromRows(toRows(crowd.get_joint_transform(0, name))), fromRows(inverse_bind)),
      );
      return Math.max(
        ...vertices.map((vertex, at) => vec3.distance(skin(vertex, exported), skin(originals[at], played))),
      );
    };
    const errors = [measureFrame(0)];
    const clip = clips.at(-1);
    if (!clip) return errors[0];
    const last = clip.frame_count - 1;
    expect(clip.first_frame + clip.frame_count).toBe(texture.sidecar.frame_count);
    crowd.play(0, clip.name, 0);
    for (const frame of [0, Math.round(last * 0.37), clip.loop_mode === 'none' ? last : last - 1]) {
      crowd.seek(0, (frame / last) * clip.length);
      errors.push(measureFrame(clip.first_frame + frame));
    }
    return Math.max(...errors);
  }

  function traveller(metres, length = 1) {
    const builder = startArm(godot);
    builder.clip('go', length, [...bend(), slide('position', 'Skeleton:B0', [0, 0, 0], [0, 0, metres], length)]);
    return bake(godot, builder.pack());
  }

  test.for(MODELS)('an outsider skins %s from a PNG and from an EXR as a crowd does', async (model) => {
    const character = bench.character(model);
    const [png, exr] = ['skin.png', 'skin.EXR'].map((name) => save(character, name, 12));
    // The engine keeps weights in 16 bits, which glTF and the crowd round up differently.
    const weightError = 0.1 * MILLIMETRE;
    expect(await measure(character, exr)).toBeLessThan(weightError);
    expect(await measure(character, png)).toBeLessThan(png.sidecar.skin_error + weightError);
    expect(png.sidecar.skin_error).toBeLessThan(MILLIMETRE / 2);
  });

  test("the engine's OpenEXR library reads the same texels", () => {
    const { folder, image } = save(bench.arm(), 'arm.exr');
    const loaded = godot.create('Image');
    expect(loaded.load(join(folder, 'arm.exr'))).toBe(0);
    const texels = Array.from({ length: image.width * image.height }, (_, at) =>
      image.texel(at % image.width, Math.floor(at / image.width)),
    );
    expect([...new Float32Array(loaded.get_data().buffer)]).toEqual(texels.flat());
  });

  test('the sidecar has each clip, with a frame to a row', () => {
    const character = bench.arm();
    const clip = Object.assign(character.get('rig').get_clip('bend'), { loop_mode: LOOP.pingpong });
    clip.add_event('step', 0.25, ['left']);
    const { sidecar } = save(character, 'arm.png');
    expect(sidecar).toMatchObject({
      format: 'gat-joint-texture',
      version: 1,
      width: 24,
      height: 32,
      texels_per_column: 2,
    });
    expect(sidecar.clips).toMatchObject([
      { name: 'bend', first_frame: 1, frame_count: 31, length: 1, loop_mode: 'pingpong', interpolation: 'linear' },
    ]);
    expect(sidecar.clips[0].events).toEqual([{ name: 'step', time: 0.25, arguments: ['left'] }]);
    expect(sidecar.clips[0].bounds.slice(3).map((half) => Math.fround(half) * 2)).toEqual(clip.get_bounds().slice(3));
  });

  test('the mesh has its material, its texture and numbered bones', async () => {
    const image = godot.create('Image').create_empty(4, 4, false, 4);
    const albedo_texture = godot.create('ImageTexture').create_from_image(image);
    const material = godot.create('StandardMaterial3D', { albedo_color: color(1, 0, 0), albedo_texture });
    const { root } = await save(bake(godot, arm(godot, { material })), 'arm.png').readMesh();
    const [exported] = root.listMaterials();
    expect(exported.getBaseColorFactor()).toEqual([1, 0, 0, 1].map((part) => expect.closeTo(part, 5)));
    expect(exported.getBaseColorTexture().getSize()).toEqual([4, 4]);
    expect(
      root
        .listSkins()[0]
        .listJoints()
        .map((joint) => joint.getName()),
    ).toEqual(['0_B0', '1_B1', '2_B2']);
  });

  test('a character with no clips has its still pose', async () => {
    const character = bake(godot, startArm(godot).pack());
    const texture = save(character, 'still.png');
    expect(texture.sidecar.height).toBe(1);
    expect(await measure(character, texture)).toBeLessThan(MILLIMETRE);
  });

  test('a PNG takes a third byte for a long journey, and refuses one that it cannot hold', async () => {
    const character = traveller(300);
    const texture = save(character, 'far.png');
    expect(texture.sidecar.texels_per_column).toBe(3);
    expect(await measure(character, texture)).toBeLessThan(MILLIMETRE);
    const path = join(bench.folder(), 'farther.png');
    expect(bench.refusal(bench.exchange.save_joint_texture(traveller(1e5), path), false)).toContain('Save it as .exr');
  });

  test.for(['long.png', 'long.exr'])('%s wraps when its frames outnumber the rows', async (name) => {
    const character = traveller(1, 5);
    const texture = save(character, name, 1000);
    expect([texture.sidecar.frame_count, texture.sidecar.width]).toEqual([5002, 4096]);
    expect(await measure(character, texture)).toBeLessThan(MILLIMETRE);
  });

  test('what no texture holds is refused', () => {
    const saved = bench.exchange.save_joint_texture(traveller(1, 3000), join(bench.folder(), 'endless.png'), 1000);
    expect(bench.refusal(saved, false)).toContain('3000002 frames of 3 joints do not fit a texture 8192 square. Lower');
  });
}
