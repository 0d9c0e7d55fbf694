import { _Plain } from '../../bake/plain';
import { GatColorRegion } from '../../data/variation/gat_color_region';
import { GatVariation } from '../../data/variation/gat_variation';
import { _IconButton } from '../dock/icon_button';
import { _Widgets } from '../dock/widgets';
import { _Preview } from '../preview/preview';
import { _LookEdits } from './look_edits';
import { _NameMenu } from './name_menu';
import { _RulePanel } from './rule_panel';
import { _Swatches } from './swatches';

/** Which part of the model a colour region covers, and the colours that it gets. */
export class _RegionPanel extends _RulePanel {
  /** While it is down, the preview shows one figure in its own colours, to click on. */
  pick_button: _IconButton = new _IconButton(
    'Pick',
    'ColorPick',
    'Click a color on the model in the preview. Hold Shift to pick several.',
    this._follow_pick_button,
  );
  _preview: _Preview;
  _sources: _Swatches = new _Swatches(this.pick_button);
  _palette: _Swatches = new _Swatches(new _IconButton('', 'Add', 'Add a color to the palette.', this._add_color));
  _tolerance: EditorSpinSlider = _Widgets.create_slider(0.0, 1.0, 0.005, '');
  _meshes: _NameMenu = new _NameMenu();
  _materials: _NameMenu = new _NameMenu();
  _range: EditorResourcePicker = _Widgets.create_picker('Gradient');
  _mask: EditorResourcePicker = _Widgets.create_picker('Texture2D');
  _channel: OptionButton = _Widgets.create_choice();

  constructor(edits: _LookEdits, preview: _Preview) {
    super(edits, 'Recolors a part of the model, and keeps its shading.');
    this._preview = preview;
    this._lay_out();
    this.pick_button.toggle_mode = true;
    for (const title of ['Red', 'Green', 'Blue', 'Alpha']) this._channel.add_item(title);
    preview.color_picked.connect(this._take_pick);
    this.visibility_changed.connect(() => this.set_picking(false));
    this._sources.color_edited.connect((at: int, color: Color) => this._set_color('source_colors', at, color));
    this._sources.removed.connect(this._remove_source);
    this._palette.color_edited.connect((at: int, color: Color) => this._set_color('palette', at, color));
    this._palette.weight_edited.connect(this._weigh);
    this._palette.removed.connect(this._remove_color);
    this._tolerance.value_changed.connect((value: float) => this._change('color_tolerance', value, true));
    this._meshes.chosen.connect((names: PackedStringArray) => this._change('meshes', names));
    this._materials.chosen.connect((names: PackedStringArray) => this._change('materials', names));
    this._range.resource_changed.connect(this._set_range);
    this._mask.resource_changed.connect((value: Resource | null) => this._change('mask', value));
    this._channel.item_selected.connect((value: int) => this._change('mask_channel', value));
  }

  _lay_out(): void {
    const grid: GridContainer = _Widgets.expand(new GridContainer()) as GridContainer;
    grid.columns = 2;
    _Widgets.add_field(grid, 'Replace', 'The colors of the model to replace. With none, any color is.', this._sources);
    _Widgets.add_field(grid, 'Palette', 'Each character gets one of these colors in their place.', this._palette);
    _Widgets.add_field(
      grid,
      'Tolerance',
      'Raise it if shades are missed, and lower it if too much is recolored.',
      this._tolerance,
    );
    _Widgets.add_field(grid, 'Meshes', 'Keeps the region to these meshes.', this._meshes);
    _Widgets.add_field(grid, 'Materials', 'Keeps the region to these materials.', this._materials);
    _Widgets.add_field(
      grid,
      'Range',
      'In place of a palette: a gradient that each character gets a color from. Click it to edit it.',
      this._range,
    );
    _Widgets.add_field(
      grid,
      'Mask',
      "Keeps the region to where this texture is bright. It uses the model's UVs.",
      this._mask,
    );
    _Widgets.add_field(grid, 'Channel', 'Which channel of the mask counts.', this._channel);
    const scroll: ScrollContainer = _Widgets.expand(new ScrollContainer()) as ScrollContainer;
    scroll.horizontal_scroll_mode = ScrollContainer.SCROLL_MODE_DISABLED;
    scroll.add_child(grid);
    this.add_child(scroll);
  }

  show_rule(variation: GatVariation): void {
    const region: GatColorRegion = variation.color_regions[this.index];
    this._sources.show_colors(region.source_colors, PackedFloat32Array());
    this._palette.show_colors(region.palette, _RulePanel.fill_weights(region.palette_weights, region.palette.size()));
    this._tolerance.set_value_no_signal(region.color_tolerance);
    this._tolerance.read_only = region.source_colors.is_empty();
    this._meshes.show_names(this._list_wearables(), region.meshes);
    this._materials.show_names(this._get_character().get_material_names(), region.materials);
    this._range.edited_resource = region.color_range as Resource;
    this._mask.edited_resource = region.mask as Resource;
    this._channel.select(region.mask_channel);
    this._channel.disabled = region.mask === null;
  }

  set_picking(is_on: boolean): void {
    this.pick_button.button_pressed = is_on;
    this._follow_pick_button();
  }

  _follow_pick_button(): void {
    this._preview.is_picking = this.pick_button.button_pressed;
  }

  /** The first pick brings a palette with it, so that the region shows at once. */
  _take_pick(color: Color, wants_more: boolean): void {
    const variation: GatVariation = this._edits.copy_variation();
    const region: GatColorRegion = variation.color_regions[this.index];
    const is_bare: boolean =
      region.source_colors.is_empty() && region.palette.is_empty() && region.color_range === null;
    if (is_bare) region.palette = PackedColorArray(gd.ops.add([color], _RegionPanel.FIRST_COLORS));
    if (!region.source_colors.has(color))
      region.source_colors = gd.ops.add(region.source_colors, PackedColorArray([color]));
    this.set_picking(wants_more);
    this._edits.edit('Pick Color', variation);
  }

  _add_color(): void {
    const palette: PackedColorArray = this._copy_region().palette.duplicate();
    // Steps of the golden ratio never come back to the same hue.
    palette.append(Color.from_ok_hsl(fmod(0.08 + palette.size() * 0.618, 1.0), 0.8, 0.55));
    this._change('palette', palette);
  }

  _set_color(property: string, at: int, color: Color): void {
    const colors: PackedColorArray = this._copy_region().get(property) as PackedColorArray;
    colors[at] = color;
    this._change(property, colors, true);
  }

  _weigh(at: int, weight: float): void {
    const region: GatColorRegion = this._copy_region();
    const weights: PackedFloat32Array = _RulePanel.fill_weights(region.palette_weights, region.palette.size());
    weights[at] = weight;
    this._change('palette_weights', weights, true);
  }

  _remove_source(at: int): void {
    const colors: PackedColorArray = this._copy_region().source_colors;
    colors.remove_at(at);
    this._change('source_colors', colors);
  }

  _remove_color(at: int): void {
    const variation: GatVariation = this._edits.copy_variation();
    const region: GatColorRegion = variation.color_regions[this.index];
    region.palette = gd.ops.add(region.palette.slice(0, at), region.palette.slice(at + 1));
    if (at < region.palette_weights.size())
      region.palette_weights = gd.ops.add(region.palette_weights.slice(0, at), region.palette_weights.slice(at + 1));
    this._edits.edit('Remove Color', variation);
  }

  /** A palette would outrank it. */
  _set_range(gradient: Resource | null): void {
    const variation: GatVariation = this._edits.copy_variation();
    const region: GatColorRegion = variation.color_regions[this.index];
    region.color_range = gradient as Gradient | null;
    if (gradient !== null) {
      region.palette = PackedColorArray();
      region.palette_weights = PackedFloat32Array();
    }
    this._edits.edit('Set Color Range', variation);
  }

  _copy_region(): GatColorRegion {
    return this._edits.copy_variation().color_regions[this.index];
  }

  _change(property: string, value: unknown, merge: boolean = false): void {
    const variation: GatVariation = this._edits.copy_variation();
    const region: GatColorRegion = variation.color_regions[this.index];
    _Plain.put(region, property, value);
    this._edits.edit(`Set ${property.capitalize()} of ${region.name}`, variation, merge);
  }
}

export namespace _RegionPanel {
  /** They follow the picked colour in a new palette. */
  export const FIRST_COLORS: Color[] = [
    Color(0.76, 0.22, 0.2),
    Color(0.9, 0.7, 0.2),
    Color(0.25, 0.56, 0.3),
    Color(0.2, 0.56, 0.66),
    Color(0.48, 0.3, 0.64),
  ];
}
