// A flat character whose meshes lie side by side, so that one pixel tells whether each is worn, and rules to dress it with.
import { SceneBuilder } from './builder.ts';
import { bake, createCrowd } from './crowd.ts';
import { place } from './math.ts';
import { swing, Z } from './rigs.ts';
import { colors, vector2 } from './variant.ts';

export const MESHES = ['Body', 'Axe', 'Bow', 'Club', 'Cape'];
/** Each is a metre square, facing +Z, with its corner at x = its place here. The last two are attachments. */
export const PARTS = [...MESHES, 'hat', 'lamp'];
export const [RED, GREEN, BLUE] = [0, 1, 2].map((channel) => [0, 0, 0, 1].with(channel, 1));
export const OWN_COLOR = [1, 1, 1, 0];

const square = (x) => ({
  positions: [x, 0, 0, x, 1, 0, x + 1, 1, 0, x + 1, 0, 0],
  normals: Array(4).fill([0, 0, 1]).flat(),
  uvs: [0, 0, 0, 1, 1, 1, 1, 0],
  indices: [0, 1, 2, 0, 2, 3],
  influences: Array(4).fill([[0, 1]]),
});

export function bakeDoll(godot, material = null, meshes = MESHES) {
  const builder = new SceneBuilder(godot);
  const skeleton = builder.chain(2);
  for (const name of meshes) builder.mesh(name, skeleton, [{ ...square(PARTS.indexOf(name)), material }]);
  builder.clip('sway', 1, [swing('Skeleton:B1', Z, [0, 10])]);
  return bake(godot, builder.pack());
}

export function createProp(godot, name, properties = {}, material = null) {
  const mesh = godot.create('QuadMesh', { size: vector2(1, 1), material });
  const transform = place([PARTS.indexOf(name) + 0.5, 0.5, 0]);
  return godot.create('GatAttachment', { name, joint: 'B0', mesh, transform, ...properties });
}

/** The hat is worn by default, and the lamp is not. */
export function addDolls(godot, character, properties = {}, parent = godot) {
  const crowd = createCrowd(godot, character, properties);
  const props = [createProp(godot, 'hat'), createProp(godot, 'lamp', { visible_by_default: false })];
  godot.assignArray(crowd, 'attachments', props);
  return parent.add(crowd);
}

/** `groups`, `color_regions` and `texture_variants` are lists of properties. A set's `textures` is how many it has. */
export function createVariation(godot, { groups = [], color_regions = [], texture_variants = [], ...others } = {}) {
  const variation = godot.create('GatVariation', others);
  const createGroup = (properties) => godot.create('GatLoadoutGroup', properties);
  const createRegion = ({ palette = [], ...rest }) =>
    godot.create('GatColorRegion', { palette: colors(palette.flat()), ...rest });
  const createSet = ({ textures, ...rest }) => {
    const variants = godot.create('GatTextureVariants', rest);
    godot.assignArray(variants, 'textures', createTextures(godot, textures));
    return variants;
  };
  godot.assignArray(variation, 'groups', groups.map(createGroup));
  godot.assignArray(variation, 'color_regions', color_regions.map(createRegion));
  godot.assignArray(variation, 'texture_variants', texture_variants.map(createSet));
  return variation;
}

export const createTextures = (godot, count) =>
  Array.from({ length: count }, () =>
    godot.create('GradientTexture2D', { width: 2, height: 2, gradient: godot.create('Gradient') }),
  );

export const RULES = {
  groups: [{ name: 'weapon', weights: { Axe: 1, Bow: 2, Club: 0, lamp: 1 }, none_weight: 1 }],
  prop_chances: { Cape: 0.25, hat: 0.6 },
  color_regions: [
    { name: 'shirt', palette: [RED, GREEN, BLUE, OWN_COLOR], palette_weights: Float32Array.of(5, 3) },
    { name: 'team' },
  ],
  texture_variants: [{ name: 'skin', textures: 3, weights: Float32Array.of(1, 0, 3) }],
};
