import { _DressLayout } from '../../data/dress_layout';
import { GatCharacter } from '../../data/gat_character';
import { _Names } from '../../data/names';
import { GatColorRegion } from '../../data/variation/gat_color_region';
import { GatLoadoutGroup } from '../../data/variation/gat_loadout_group';
import { GatTextureVariants } from '../../data/variation/gat_texture_variants';
import { GatVariation } from '../../data/variation/gat_variation';
import { _CrowdState } from '../../playback/crowd_state';
import { _Wardrobe } from '../../playback/dress/wardrobe';

/** Finds the rules of a crowd's variation that cannot do what they say. Each line tells what to click. */
export class _VariationProblems extends RefCounted {
  lines: PackedStringArray = PackedStringArray();
  _meshes: PackedStringArray;
  _materials: PackedStringArray = PackedStringArray();
  _root: string = 'Variation';
  // The group that has each mesh.
  _owners: Dictionary<string, string> = {};

  /** The state must have a playback. */
  constructor(state: _CrowdState) {
    super();
    this._meshes = state.list_switch_names();
    const variation: GatVariation | null = state.variation;
    if (variation === null) return;
    const character: GatCharacter = state.character as GatCharacter;
    this._materials = character.get_material_names();
    if (variation === character.variation) this._root = 'Character > Variation';
    this._check_list(variation.groups, state.wardrobe.group_names, 'Groups', this._check_group);
    this._check_list(variation.color_regions, state.wardrobe.region_names, 'Color Regions', this._check_region);
    this._check_list(
      variation.texture_variants,
      state.wardrobe.texture_names,
      'Texture Variants',
      this._check_textures,
    );
    this._check_keys('mesh or attachment', variation.prop_chances, this._meshes, `${this._root} > Prop Chances`);
    this._check_keys(
      'blend shape',
      variation.blend_shape_ranges,
      state.shapes.names,
      `${this._root} > Blend Shape Ranges`,
    );
    this._check_keys('clip', variation.clip_weights, state.list_clip_names(), `${this._root} > Clip Weights`);
  }

  /** `names` is what the crowd knows them by. */
  _check_list(rules: unknown[], names: PackedStringArray, label: string, check: Callable): void {
    for (const index of range(mini(rules.size(), names.size()))) {
      const rule = rules[index] as Resource | null;
      if (rule === null) continue;
      const place: string = `${this._root} > ${label} > ${index}`;
      const name: string = str(rule.get('name'));
      if (name !== '' && name !== names[index])
        this.lines.append(`Two of the variation's ${label} are named "${name}". Change ${place} > Name.`);
      check.call(rule, names[index], place);
    }
  }

  _check_group(group: GatLoadoutGroup, name: string, place: string): void {
    this._check_keys('mesh or attachment', group.weights, this._meshes, `${place} > Weights`);
    for (const mesh of _Wardrobe.list_keys(group.weights)) {
      if (!this._owners.has(mesh)) this._owners.set(mesh, name);
      else
        this.lines.append(
          `"${mesh}" is in the groups "${this._owners.get(mesh)}" and "${name}", and only the first counts. Take it out of ${place} > Weights.`,
        );
    }
  }

  _check_region(region: GatColorRegion, name: string, place: string): void {
    for (const mesh of region.meshes) this._check_name('mesh or attachment', mesh, this._meshes, `${place} > Meshes`);
    for (const material of region.materials)
      this._check_name('material', material, this._materials, `${place} > Materials`);
    if (!region.palette.is_empty() && region.color_range !== null)
      this.lines.append(
        `The region "${name}" uses its palette, and not its range. Clear ${place} > Palette or Color Range.`,
      );
    this._check_weights(name, region.palette_weights, region.palette.size(), `${place} > Palette Weights`);
  }

  _check_textures(variants: GatTextureVariants, name: string, place: string): void {
    this._check_name('material', String(variants.material), this._materials, `${place} > Material`);
    if (variants.textures.is_empty()) this.lines.append(`"${name}" has no textures. Add some to ${place} > Textures.`);
    const count: int = mini(variants.textures.size(), _DressLayout.MAX_TEXTURE_VARIANTS);
    this._check_weights(name, variants.weights, count, `${place} > Weights`);
  }

  _check_weights(name: string, weights: PackedFloat32Array, count: int, place: string): void {
    if (count > 0 && weights.slice(0, count).count(0.0) === count)
      this.lines.append(
        `All weights of "${name}" are 0, so every instance gets its first choice. Raise one in ${place}.`,
      );
  }

  _check_keys(kind: string, values: Dictionary<StringName, unknown>, names: PackedStringArray, place: string): void {
    for (const name of _Wardrobe.list_keys(values)) this._check_name(kind, name, names, place);
  }

  _check_name(kind: string, name: string, names: PackedStringArray, place: string): void {
    if (name === '' || names.has(name)) return;
    this.lines.append(
      `The variation names the ${kind} "${name}", which the crowd lacks. ${_Names.suggest(name, names)} Change it in ${place}.`,
    );
  }
}
