import { GatCharacter } from '../../data/gat_character';
import { GatVariation } from '../../data/variation/gat_variation';
import { _CrowdDetail } from './crowd_detail';

// How the instances differ from each other.
export class _CrowdVariation extends _CrowdDetail {
  /** Rules that make the instances look different from each other. While it is empty, the character's own are used. */
  @export_group('Variation') @exports variation: GatVariation | null = gd.getset({
    value: null,
    get: null,
    set: (value: GatVariation | null) => {
      this.variation = value;
      this._choose_variation();
    },
  });
  /** Change this to deal the looks out again in this crowd alone, so that two crowds of one character do not match. */
  @exports variation_seed: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      if (value === this.variation_seed) return;
      this.variation_seed = value;
      this._follow_variation();
    },
  });

  _choose_variation(): void {
    const owner_of_rules: GatCharacter | null = this._gat_state.character;
    let chosen: GatVariation | null = this.variation;
    if (chosen === null && owner_of_rules !== null) chosen = owner_of_rules.variation;
    const old: GatVariation | null = this._gat_state.variation;
    if (chosen === old) return;
    if (old !== null) old.changed.disconnect(this._follow_variation);
    if (chosen !== null) chosen.changed.connect(this._follow_variation);
    this._gat_state.variation = chosen;
    this._follow_variation();
  }

  _follow_variation(): void {
    this._gat_state.set_variation(this._gat_state.variation, this.variation_seed);
    this._check_names_soon();
    this.update_configuration_warnings();
  }
}
