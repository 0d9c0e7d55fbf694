import { GatCharacter } from '../../data/gat_character';
import { GatVariation } from '../../data/variation/gat_variation';
import { _VariationProblems } from '../dress/variation_problems';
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

  _reported_variation_problems: PackedStringArray = PackedStringArray();

  /** The mesh that an instance wears from one of the [member GatVariation.groups], or an empty name if it wears none. */
  get_instance_variant(id: int, group: StringName): StringName {
    return this._gat_dress.get_variant(id, group);
  }

  /**
   * Has an instance wear one mesh of a group, and none of the others. An empty [param mesh] takes them all off. Like all
   * that a script sets, this holds when the rules or the seed change.
   */
  set_instance_variant(id: int, group: StringName, mesh: StringName): void {
    this._gat_dress.set_variant(this._one(id), group, mesh);
  }

  /** Lets the variation choose from this group again. */
  clear_instance_variant(id: int, group: StringName): void {
    this._gat_dress.set_variant(this._one(id), group, null);
  }

  /** Undoes [method set_instance_mesh_visible], so that the variation decides about this mesh again. */
  clear_instance_mesh_visible(id: int, mesh: StringName): void {
    this._gat_dress.clear_mesh(this._one(id), mesh);
  }

  /** An instance's colour in one of the [member GatVariation.color_regions]. It is transparent while the model's own is shown. */
  get_instance_region_color(id: int, region: StringName): Color {
    return this._gat_dress.get_color(id, region);
  }

  /**
   * Colours one region of an instance, as for its team. The colour is kept with 8 bits a channel. A transparent one shows
   * the model's own.
   */
  set_instance_region_color(id: int, region: StringName, color: Color): void {
    this._gat_dress.set_color(this._one(id), region, color);
  }

  /** Lets the variation choose this region's colour again. */
  clear_instance_region_color(id: int, region: StringName): void {
    this._gat_dress.set_color(this._one(id), region, null);
  }

  /** Which texture an instance wears from one of the [member GatVariation.texture_variants], counted from 0. */
  get_instance_texture_variant(id: int, variants: StringName): int {
    return this._gat_dress.get_texture(id, variants);
  }

  /** Has an instance wear one of the [member GatTextureVariants.textures], counted from 0. [param variants] is their name. */
  set_instance_texture_variant(id: int, variants: StringName, index: int): void {
    this._gat_dress.set_texture(this._one(id), variants, index);
  }

  /** Lets the variation choose this texture again. */
  clear_instance_texture_variant(id: int, variants: StringName): void {
    this._gat_dress.set_texture(this._one(id), variants, null);
  }

  /**
   * All that an instance wears, to store or to give to another with [method set_instance_look]. It holds four dictionaries:
   * [codeblock]
   * {
   *     "variants": { "weapon": "Axe" },   # The mesh worn from each group.
   *     "meshes": { "Cape": true },        # Whether each other mesh or attachment is worn.
   *     "colors": { "shirt": Color.RED },  # Each region's colour.
   *     "textures": { "skin": 2 },         # Each texture variant.
   * }
   * [/codeblock]
   */
  get_instance_look(id: int): Dictionary {
    return this._gat_dress.get_look(id);
  }

  /**
   * Dresses an instance by a dictionary like that of [method get_instance_look]. What it leaves out stays as it is. A value
   * of [code]null[/code] lets the variation choose that part again.
   */
  set_instance_look(id: int, look: Dictionary): void {
    this._gat_dress.set_look(this._one(id), look);
  }

  /** Lets the variation choose all of an instance's meshes, colour regions and textures again. */
  reset_instance_look(id: int): void {
    this._gat_dress.reset_look(this._one(id));
  }

  /**
   * Lights an instance up, as when it is hit. The flash fades by itself over [param duration] seconds of the crowd's
   * time. The colour's alpha is how strong it starts.
   */
  flash_instance(id: int, color: Color = Color.WHITE, duration: float = 0.15): void {
    this._gat_dress.flash(this._one(id), color, duration);
  }

  /** How full one of an instance's bars is, from 0 to 1. It starts at 1. */
  get_instance_bar_value(id: int, bar: StringName): float {
    const values: PackedFloat32Array = this._gat_dress.read_bars(this._one(id), this._one(id), bar);
    return values.is_empty() ? 0.0 : values[0];
  }

  /**
   * Fills an instance's health bar, from 0 to 1. A value outside that counts as the nearer end. [param bar] is the bar's
   * name among the [member attachments].
   */
  set_instance_bar_value(id: int, bar: StringName, value: float): void {
    this._gat_dress.set_bars(this._one(id), this._one(id), bar, PackedFloat32Array([value]));
  }

  /** For a game, which shows no configuration warnings. Each is logged once. */
  _report_variation_problems(): void {
    const lines: PackedStringArray = new _VariationProblems(this._gat_state).lines;
    for (const line of lines)
      if (!this._reported_variation_problems.has(line)) push_warning(`In "${this.name}": ${line}`);
    this._reported_variation_problems = lines;
  }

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
