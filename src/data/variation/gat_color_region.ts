import { _DropDown } from '../drop_down';
import { _RuleCheck } from './rule_check';

/**
 * A part of a character that has another colour on each instance, such as a shirt or hair. It keeps the texture's shading.
 *
 * Say where the part is by its meshes, its materials, a mask, or the colours that it has now. If you use several of
 * these, the part is where all of them agree. Then give it a [member palette] or a [member color_range]. With
 * neither, it keeps the model's colour until a script sets one, as for a team. Put it in [member GatVariation.color_regions].
 */
export class GatColorRegion extends Resource {
  /** What the region is called, such as "shirt". Scripts set its colour by this name. */
  @exports name: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.name = value;
      this.emit_changed();
    },
  });
  /** The meshes and attachments that the region lies on. While empty, it may lie on any. */
  @export_group('Where') @exports meshes: PackedStringArray = gd.getset({
    value: PackedStringArray(),
    get: null,
    set: (value: PackedStringArray) => {
      this.meshes = value;
      this.emit_changed();
    },
  });
  /** The materials that the region lies on. While empty, it may lie on any. */
  @exports materials: PackedStringArray = gd.getset({
    value: PackedStringArray(),
    get: null,
    set: (value: PackedStringArray) => {
      this.materials = value;
      this.emit_changed();
    },
  });
  /** A picture, laid out like the model's texture, that is white inside the region and black outside. */
  @exports mask: Texture2D | null = gd.getset({
    value: null,
    get: null,
    set: (value: Texture2D | null) => {
      _RuleCheck.relay(this, [this.mask], [value]);
      this.mask = value;
      this.emit_changed();
    },
  });
  /** The channel of [member mask] to read: 0 is red, 1 green, 2 blue and 3 alpha. So one picture can hold four regions. */
  @export_enum('Red', 'Green', 'Blue', 'Alpha') mask_channel: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      if (_RuleCheck.refuses_number('mask_channel', value, 0.0, 3.0)) return;
      this.mask_channel = value;
      this.emit_changed();
    },
  });
  /**
   * The colours that the region has on the model now. Use this for a model that takes all its colours from one texture.
   * In the Crowd dock, click the model to pick them.
   */
  @exports source_colors: PackedColorArray = gd.getset({
    value: PackedColorArray(),
    get: null,
    set: (value: PackedColorArray) => {
      if (_RuleCheck.refuses_colors('source_colors', value, GatColorRegion._MOST_COLORS)) return;
      this.source_colors = value;
      this.emit_changed();
    },
  });
  /**
   * How far a colour may be from one of the [member source_colors] and still belong to the region, from 0 to 1. Raise it
   * if patches are left out, and lower it if the colour spills.
   */
  @export_range(0.0, 1.0, 0.005) color_tolerance: float = gd.getset({
    value: 0.1,
    get: null,
    set: (value: float) => {
      if (_RuleCheck.refuses_number('color_tolerance', value, 0.0, 1.0)) return;
      this.color_tolerance = value;
      this.emit_changed();
    },
  });
  /** The colours to choose from, up to 256. Each instance gets one. A fully transparent one stands for the model's own colour. */
  @export_group('Colors') @exports palette: PackedColorArray = gd.getset({
    value: PackedColorArray(),
    get: null,
    set: (value: PackedColorArray) => {
      if (_RuleCheck.refuses_colors('palette', value, GatColorRegion._MOST_COLORS)) return;
      this.palette = value;
      this.emit_changed();
    },
  });
  /** How common each colour of the [member palette] is. One of weight 2 is twice as common as one of 1. A colour with no entry here weighs 1. */
  @exports palette_weights: PackedFloat32Array = gd.getset({
    value: PackedFloat32Array(),
    get: null,
    set: (value: PackedFloat32Array) => {
      if (_RuleCheck.refuses_weights('palette_weights', value)) return;
      this.palette_weights = value;
      this.emit_changed();
    },
  });
  /** Each instance gets a colour from somewhere along this gradient, as for skin or hair. It is used while the [member palette] is empty. */
  @exports color_range: Gradient | null = gd.getset({
    value: null,
    get: null,
    set: (value: Gradient | null) => {
      _RuleCheck.relay(this, [this.color_range], [value]);
      this.color_range = value;
      this.emit_changed();
    },
  });

  // From the crowd that last held it.
  _offered_meshes: PackedStringArray = PackedStringArray();
  _offered_materials: PackedStringArray = PackedStringArray();

  _validate_property(property: Dictionary): void {
    if (property.get('name') === 'meshes') _DropDown.offer(property, this._offered_meshes);
    else if (property.get('name') === 'materials') _DropDown.offer(property, this._offered_materials);
  }
}

export namespace GatColorRegion {
  export const _MOST_COLORS: int = 256;
}
