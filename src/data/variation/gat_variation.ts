import { _DressLayout } from '../dress_layout';
import { _DropDown } from '../drop_down';
import { _Format } from '../format';
import { GatColorRegion } from './gat_color_region';
import { GatLoadoutGroup } from './gat_loadout_group';
import { GatTextureVariants } from './gat_texture_variants';
import { _RuleCheck } from './rule_check';

/**
 * Makes the instances of a crowd look different from each other: what they wear, their colours, their size and their clips.
 *
 * Edit it on the Variation page of the Crowd dock, or put one in [member GatMultiMeshInstance3D.variation]. An
 * instance's look follows from its id and [member random_seed], so it is the same in every run of the game.
 *
 * In a script, assign an array or a dictionary again after changing it. That tells the crowds to follow.
 */
export class GatVariation extends Resource {
  /** Change this to deal all the looks out again. */
  @exports random_seed: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      this.random_seed = value;
      this.emit_changed();
    },
  });
  /** Choices of meshes, of which each instance wears one: one sword, one shield, one hairstyle. */
  @export_group('Loadout') @exports groups: GatLoadoutGroup[] = gd.getset({
    value: [],
    get: null,
    set: (value: GatLoadoutGroup[]) => {
      _RuleCheck.relay(this, this.groups, value);
      this.groups = value;
      this.emit_changed();
    },
  });
  /** Meshes and attachments that only some instances wear, each with its chance from 0 to 1. At 0.25, one in four wears it. */
  @exports prop_chances: Dictionary<StringName, float> = gd.getset({
    value: Dictionary(),
    get: null,
    set: (value: Dictionary<StringName, float>) => {
      if (_RuleCheck.refuses_named('prop_chances', value, 1.0)) return;
      this.prop_chances = value;
      this.emit_changed();
    },
  });
  /** Up to 8 parts that have another colour on each instance. Where two overlap, the later one wins. */
  @export_group('Colors') @exports color_regions: GatColorRegion[] = gd.getset({
    value: [],
    get: null,
    set: (value: GatColorRegion[]) => {
      if (_RuleCheck.refuses_count('color_regions', value.size(), _DressLayout.MAX_REGIONS)) return;
      _RuleCheck.relay(this, this.color_regions, value);
      this.color_regions = value;
      this.emit_changed();
    },
  });
  /** Up to 4 choices of textures, each for one material. */
  @exports texture_variants: GatTextureVariants[] = gd.getset({
    value: [],
    get: null,
    set: (value: GatTextureVariants[]) => {
      if (_RuleCheck.refuses_count('texture_variants', value.size(), _DressLayout.MAX_TEXTURE_SETS)) return;
      _RuleCheck.relay(this, this.texture_variants, value);
      this.texture_variants = value;
      this.emit_changed();
    },
  });
  /** The smallest and the largest size, where 1 is the model's own. From 0.9 to 1.1 suits people. */
  @export_group('Build') @exports size_range: Vector2 = gd.getset({
    value: Vector2(1.0, 1.0),
    get: null,
    set: (value: Vector2) => {
      if (_RuleCheck.refuses_range('size_range', value, 0.01, 100.0)) return;
      this.size_range = value;
      this.emit_changed();
    },
  });
  /** Blend shapes that differ from one instance to the next, such as a belly or a nose, each with its least and its greatest value. */
  @exports blend_shape_ranges: Dictionary<StringName, Vector2> = gd.getset({
    value: Dictionary(),
    get: null,
    set: (value: Dictionary<StringName, Vector2>) => {
      if (_RuleCheck.refuses_shape_ranges(value)) return;
      this.blend_shape_ranges = value;
      this.emit_changed();
    },
  });
  /**
   * How common each of the crowd's [member GatMultiMeshInstance3D.autoplay_clips] is. One of weight 2 is played twice as
   * often as one of 1. A clip that is not listed weighs 1.
   */
  @export_group('Clips') @exports clip_weights: Dictionary<StringName, float> = gd.getset({
    value: Dictionary(),
    get: null,
    set: (value: Dictionary<StringName, float>) => {
      if (_RuleCheck.refuses_named('clip_weights', value, _RuleCheck.MOST_WEIGHT)) return;
      this.clip_weights = value;
      this.emit_changed();
    },
  });
  /** The least and the most seconds after which an instance on autoplay changes to another of those clips. At 0 it never changes. */
  @exports clip_change_interval: Vector2 = gd.getset({
    value: Vector2(0.0, 0.0),
    get: null,
    set: (value: Vector2) => {
      if (_RuleCheck.refuses_range('clip_change_interval', value, 0.0, _Format.MAX_SECONDS)) return;
      this.clip_change_interval = value;
      this.emit_changed();
    },
  });
  /** Seconds over which one clip fades into the next at such a change. 0 cuts. */
  @export_range(0.0, 2.0, 0.01, 'or_greater', 'suffix:s') clip_change_blend_time: float = gd.getset({
    value: 0.3,
    get: null,
    set: (value: float) => {
      if (_RuleCheck.refuses_number('clip_change_blend_time', value, 0.0, _Format.MAX_SECONDS)) return;
      this.clip_change_blend_time = value;
      this.emit_changed();
    },
  });

  // From the crowd that last held it.
  _offered_meshes: PackedStringArray = PackedStringArray();
  _offered_shapes: PackedStringArray = PackedStringArray();
  _offered_clips: PackedStringArray = PackedStringArray();

  /** A rule draws its lots by its kind and name, so that adding another rule does not change what it gives. */
  static _salt_of(kind: string, rule_name: string): int {
    const path: string = `${kind}/${rule_name}`;
    return path.md5_buffer().decode_u32(0) & _DressLayout.LOT_MASK;
  }

  _validate_property(property: Dictionary): void {
    const key: string = str(property.get('name'));
    if (key === 'prop_chances') _DropDown.offer_keys(property, this._offered_meshes, '0,1,0.01');
    else if (key === 'clip_weights') _DropDown.offer_keys(property, this._offered_clips, '0,10,0.01,or_greater');
    else if (key === 'blend_shape_ranges') _DropDown.offer_keys(property, this._offered_shapes, '');
  }

  /** Tells it and its rules what to list in their drop-downs. */
  _offer_names(
    meshes: PackedStringArray,
    materials: PackedStringArray,
    shapes: PackedStringArray,
    clips: PackedStringArray,
  ): void {
    this._offered_meshes = meshes;
    this._offered_shapes = shapes;
    this._offered_clips = clips;
    for (const group of this.groups) if (group !== null) group._offered_meshes = meshes;
    for (const variants of this.texture_variants) if (variants !== null) variants._offered_materials = materials;
    for (const region of this.color_regions) {
      if (region === null) continue;
      region._offered_meshes = meshes;
      region._offered_materials = materials;
    }
  }
}
