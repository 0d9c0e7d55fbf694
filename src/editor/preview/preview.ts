import { GatCharacter } from '../../data/gat_character';
import { GatClip } from '../../data/gat_clip';
import { GatRig } from '../../data/gat_rig';
import { _Triangles } from '../../data/triangles';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _SurfacePicker } from '../../nodes/surface_picker';
import { _Document } from '../dock/document';
import { _IconButton } from '../dock/icon_button';
import { _Widgets } from '../dock/widgets';
import { _PreviewLines } from './preview_lines';
import { _PreviewPlayer } from './preview_player';
import { _PreviewSamples } from './preview_samples';
import { _PreviewStage } from './preview_stage';

/** The character as a game draws it, with the buttons that choose what shows. It does nothing while it is hidden. */
export class _Preview extends VBoxContainer {
  /** The user clicked the model while `is_picking`. */
  color_picked = gd.signal<[color: Color, wants_more: boolean]>();

  player: _PreviewPlayer;
  samples: _PreviewSamples = new _PreviewSamples();
  stage: _PreviewStage = new _PreviewStage();
  /** Shows a dozen characters in place of one. */
  shows_samples: boolean = false;
  /** Shows one character, still and in the model's own colours, to click on. */
  is_picking: boolean = false;
  /** Shows the skeleton, lit by the selected clip's mask. */
  shows_mask: boolean = false;
  _document: _Document;
  _prompt: Label = new Label();
  _skeleton: _PreviewLines = new _PreviewLines(true);
  _bounds: _PreviewLines = new _PreviewLines(false);
  _play_button: _IconButton = new _IconButton('', 'Pause', 'Play or pause the preview.', this._toggle_play);
  _skeleton_button: _IconButton = new _IconButton('', 'Bone', 'Show the skeleton.', this.queue_redraw);
  _bounds_button: _IconButton = new _IconButton(
    '',
    'BoxShape3D',
    'Show the box that the clip is culled by.',
    this.queue_redraw,
  );
  _levels: OptionButton = _Widgets.create_choice();
  _framed: GatCharacter | null = null;

  constructor(document: _Document) {
    super();
    this._document = document;
    this.player = new _PreviewPlayer(document);
    this.custom_minimum_size = Vector2(_Widgets.scaled(260), 0);
    this._skeleton_button.toggle_mode = true;
    this._bounds_button.toggle_mode = true;
    this._levels.tooltip_text = 'The level of detail. Auto chooses by distance, as a crowd does.';
    this._levels.item_selected.connect(this._choose_level);
    const bar: HBoxContainer = new HBoxContainer();
    for (const button of [this._play_button, this._skeleton_button, this._bounds_button]) bar.add_child(button);
    bar.add_child(_Widgets.expand(this._levels));
    for (const node of [this.player, this.samples, this._skeleton, this._bounds]) this.stage.viewport.add_child(node);
    this._prompt.text = 'Click the color to replace.';
    _Widgets.outline(this._prompt);
    this._prompt.set_anchors_preset(Control.PRESET_TOP_WIDE);
    this.stage.add_child(this._prompt);
    this.stage.clicked.connect(this._pick_color);
    this.add_child(bar);
    this.add_child(_Widgets.expand(this.stage));
    document.changed.connect(this._list_levels);
  }

  _process(delta: float): void {
    const is_shown: boolean = this.is_visible_in_tree() && this._document.character !== null;
    const has_samples: boolean = is_shown && this.shows_samples && !this.is_picking;
    const has_figure: boolean = is_shown && !has_samples;
    this.player.crowd.visible = has_figure;
    this.samples.crowd.visible = has_samples;
    if (!is_shown || !this.shows_samples) this.samples.show_character(null, '');
    if (!this.is_visible_in_tree()) return;
    this.player.has_own_colors = this.is_picking;
    this.player.step(this.is_picking ? 0.0 : delta);
    this._prompt.visible = this.is_picking;
    this.stage.mouse_default_cursor_shape = this.is_picking ? Control.CURSOR_CROSS : Control.CURSOR_ARROW;
    this._play_button.show_icon(this.player.is_playing ? 'Pause' : 'Play');
    this._skeleton.visible = has_figure && (this.shows_mask || this._skeleton_button.button_pressed);
    this._bounds.visible = has_figure && this._bounds_button.button_pressed;
    this._skeleton_button.disabled = has_samples;
    this._bounds_button.disabled = has_samples;
    if (has_samples) this._show_samples(delta);
    else if (has_figure) this._show_figure(delta);
  }

  /** The `mesh`, `material` and `color` that show at a point of the picture, or nothing. */
  find_surface(at: Vector2): Dictionary {
    const crowd: GatMultiMeshInstance3D = this.samples.crowd.visible ? this.samples.crowd : this.player.crowd;
    if (crowd.character === null) return {};
    const ray: PackedVector3Array = this.stage.find_ray(at);
    const id: int = crowd === this.samples.crowd ? this.samples.find_nearest(ray[0]) : 0;
    return new _SurfacePicker(crowd, crowd._gat_state).pick(id, ray[0], ray[1]);
  }

  _pick_color(at: Vector2, has_shift: boolean): void {
    const surface: Dictionary = this.is_picking ? this.find_surface(at) : {};
    if (!surface.is_empty()) this.color_picked.emit(surface.get('color') as Color, has_shift);
  }

  _show_samples(delta: float): void {
    const clip: GatClip | null = this._document.find_clip();
    this.samples.show_character(this.player.crowd.character, clip === null ? '' : clip.resource_name);
    this.stage.frame_sheet(this.samples.lay_out(this.stage.size.max(Vector2.ONE), this.stage.get_facing()));
    if (this.player.is_playing) this.samples.crowd.advance(delta);
  }

  _show_figure(delta: float): void {
    const rig: GatRig = (this._document.character as GatCharacter)._get_played_rig();
    const clip: GatClip | null = this._document.find_clip();
    const box: AABB = this._find_bounds(rig);
    if (this._bounds.visible) this._bounds.draw_box(box);
    if (this._skeleton.visible)
      this._skeleton.draw_skeleton(
        this.player.crowd,
        rig,
        this.shows_mask && clip !== null ? clip.mask : PackedFloat32Array(),
      );
    this.stage.frame(box, this._framed === this._document.character ? 1.0 - exp(-6.0 * delta) : 1.0);
    this._framed = this._document.character;
  }

  _find_bounds(rig: GatRig): AABB {
    let box: AABB = AABB();
    for (const clip of this.player.crowd.get_clip_weights(0).keys()) {
      const bounds: AABB = rig._find_bounds(rig.get_clip(clip as StringName));
      box = box.has_surface() ? box.merge(bounds) : bounds;
    }
    return box.has_surface() ? box : rig._find_bounds();
  }

  _list_levels(): void {
    const character: GatCharacter | null = this._document.character;
    this._levels.clear();
    this._levels.add_item('LOD Auto');
    if (character !== null) {
      for (const mesh of character._meshes)
        this._levels.add_item(`LOD ${this._levels.item_count - 1}: ${_Triangles.count(mesh)} triangles`);
    }
    this._choose_level(this.player.level + 1 < this._levels.item_count ? this.player.level + 1 : 0);
  }

  _choose_level(index: int): void {
    this._levels.select(index);
    this.player.level = index - 1;
  }

  _toggle_play(): void {
    this.player.is_playing = !this.player.is_playing;
  }
}
