// Small painted models, and variations for them.
import { SceneBuilder } from './builder.ts';
import { place } from './math.ts';
import { swing, Y } from './rigs.ts';
import { color, colors } from './variant.ts';

const FORMAT_RGBA8 = 5;
export const UNSHADED = 0;

export const rgb = ([r, g, b], alpha = 1) => color(r / 255, g / 255, b / 255, alpha);
export const rgbs = (list) => colors(list.flatMap((each) => [...each.map((part) => part / 255), 1]));
export const pixelAt = (picture, x, y) => [...picture.data.slice((y * picture.width + x) * 4).slice(0, 3)];
export const gap = (first, second) => Math.max(...first.map((part, at) => Math.abs(part - second[at])));

/** `paint` gives the bytes of the texel at a UV. */
export function drawImage(godot, size, paint) {
  const data = new Uint8Array(size * size * 4).fill(255);
  for (let at = 0; at < size * size; at++)
    data.set(paint(((at % size) + 0.5) / size, (Math.floor(at / size) + 0.5) / size), at * 4);
  const image = godot.create('Image');
  image.set_data(size, size, false, FORMAT_RGBA8, data);
  image.generate_mipmaps();
  return image;
}

export function textureOf(godot, image) {
  const texture = godot.create('ImageTexture');
  texture.set_image(image);
  return texture;
}

export const drawTexture = (godot, size, paint) => textureOf(godot, drawImage(godot, size, paint));

/** A square of one metre that faces +Z, with its top left corner at `[x, y]` and the whole texture on it. */
export function square([x, y], more = {}) {
  const uvs = [0, 0, 1, 0, 1, 1, 0, 1];
  const positions = [0, 2, 4, 6].flatMap((at) => [x + uvs[at], y - uvs[at + 1], 0]);
  return { positions, uvs, normals: Array(4).fill([0, 0, 1]).flat(), indices: [0, 1, 2, 0, 2, 3], ...more };
}

/** Rigid meshes on one bone, by name. Each is a list of shapes. */
export function boards(godot, meshes) {
  const builder = new SceneBuilder(godot);
  const skeleton = builder.skeleton([['Root', -1, place([0, 0, 0])]]);
  const influences = Array(4).fill([[0, 1]]);
  for (const [name, shapes] of Object.entries(meshes))
    builder.mesh(
      name,
      skeleton,
      shapes.map((shape) => ({ ...shape, influences })),
    );
  builder.clip('turn', 1, [swing('Skeleton:Root', Y, [0, 30])]);
  return builder.pack();
}

/** `sources` and `palette` are lists of byte triples, and `meshes` and `materials` lists of names. */
export function region(godot, name, { sources = [], palette = [], ...properties } = {}) {
  return godot.create('GatColorRegion', { name, source_colors: rgbs(sources), palette: rgbs(palette), ...properties });
}

export function textureVariants(godot, name, textures, properties = {}) {
  const variants = godot.create('GatTextureVariants', { name, ...properties });
  godot.assignArray(variants, 'textures', textures);
  return variants;
}

export function variation(godot, regions, sets = []) {
  const rules = godot.create('GatVariation');
  godot.assignArray(rules, 'color_regions', regions);
  godot.assignArray(rules, 'texture_variants', sets);
  return rules;
}
