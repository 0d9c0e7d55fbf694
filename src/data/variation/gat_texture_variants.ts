import { _DressLayout } from '../dress_layout';
import { _DropDown } from '../drop_down';
import { _RuleCheck } from './rule_check';

/**
 * A choice of textures for one material, of which each instance wears one, such as the skins that a character comes with.
 *
 * They take the place of the material's albedo texture, and add no draw calls. Put it in [member GatVariation.texture_variants].
 */
export class GatTextureVariants extends Resource {
  /** What the choice is called, such as "skin". Scripts choose for an instance by this name. */
  @exports name: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.name = value;
      this.emit_changed();
    },
  });
  /** The material whose albedo texture is replaced. While empty, that is every material of the character. */
  @exports material: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.material = value;
      this.emit_changed();
    },
  });
  /** The textures to choose from, up to 63. Each must be laid out like the material's own. */
  @exports textures: Texture2D[] = gd.getset({
    value: [],
    get: null,
    set: (value: Texture2D[]) => {
      if (_RuleCheck.refuses_count('textures', value.size(), _DressLayout.MAX_TEXTURE_VARIANTS)) return;
      _RuleCheck.relay(this, this.textures, value);
      this.textures = value;
      this.emit_changed();
    },
  });
  /** How common each of the [member textures] is. One of weight 2 is twice as common as one of 1. A texture with no entry here weighs 1. */
  @exports weights: PackedFloat32Array = gd.getset({
    value: PackedFloat32Array(),
    get: null,
    set: (value: PackedFloat32Array) => {
      if (_RuleCheck.refuses_weights('weights', value)) return;
      this.weights = value;
      this.emit_changed();
    },
  });

  // From the crowd that last held it.
  _offered_materials: PackedStringArray = PackedStringArray();

  _validate_property(property: Dictionary): void {
    if (property.get('name') === 'material') _DropDown.offer(property, this._offered_materials);
  }
}
