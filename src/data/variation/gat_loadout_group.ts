import { _DropDown } from '../drop_down';
import { _RuleCheck } from './rule_check';

/**
 * A choice of meshes of which each instance wears one, such as one sword out of three.
 *
 * Put it in [member GatVariation.groups].
 */
export class GatLoadoutGroup extends Resource {
  /** What the group is called, such as "weapon". Scripts choose for an instance by this name. */
  @exports name: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.name = value;
      this.emit_changed();
    },
  });
  /**
   * The meshes and attachments to choose from, and how common each is. One of weight 2 is worn twice as often as one of
   * weight 1. At 0, only those wear it who are given it by hand or by a script.
   */
  @exports weights: Dictionary<StringName, float> = gd.getset({
    value: Dictionary(),
    get: null,
    set: (value: Dictionary<StringName, float>) => {
      if (_RuleCheck.refuses_named('weights', value, _RuleCheck.MOST_WEIGHT)) return;
      this.weights = value;
      this.emit_changed();
    },
  });
  /** How common it is to wear none of them, on the same scale as [member weights]. At 0, everyone wears one. */
  @export_range(0.0, 10.0, 0.01, 'or_greater') none_weight: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (_RuleCheck.refuses_number('none_weight', value, 0.0, _RuleCheck.MOST_WEIGHT)) return;
      this.none_weight = value;
      this.emit_changed();
    },
  });

  // From the crowd that last held it.
  _offered_meshes: PackedStringArray = PackedStringArray();

  _validate_property(property: Dictionary): void {
    if (property.get('name') === 'weights')
      _DropDown.offer_keys(property, this._offered_meshes, '0,10,0.01,or_greater');
  }
}
