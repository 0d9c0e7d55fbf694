import { GatRig } from '../../data/gat_rig';
import { _PreviewPlayer } from '../preview/preview_player';
import { _Document } from './document';
import { _Guesses } from './guesses';
import { _Widgets } from './widgets';

/** Tries a sequence and an override in the preview. Nothing here is baked. */
export class _BlendPage extends ScrollContainer {
  _document: _Document;
  _player: _PreviewPlayer;
  // Start, middle, end and override. Each begins with an item for none.
  _choices: OptionButton[] = [];
  _position: EditorSpinSlider = _Widgets.create_slider(0.0, 1.0, 0.01, '');
  _weight: EditorSpinSlider = _Widgets.create_slider(0.0, 1.0, 0.01, '');
  _transition: EditorSpinSlider = _Widgets.create_slider(0.0, 2.0, 0.01, 's');
  _names: PackedStringArray = PackedStringArray();

  constructor(document: _Document, player: _PreviewPlayer) {
    super();
    this.name = StringName('Blend');
    this._document = document;
    this._player = player;
    for (const _index of range(_BlendPage.GUESSES.size())) this._choices.append(_Widgets.create_choice());
    const grid: GridContainer = _Widgets.expand(new GridContainer()) as GridContainer;
    grid.columns = 4;
    grid.add_theme_constant_override('h_separation', _Widgets.scaled(12));
    _Widgets.add_field(grid, 'Start', 'The clip at position 0, such as an idle.', this._choices[0]);
    _Widgets.add_field(grid, 'Override', 'A clip to lay on top, over the joints of its mask.', this._choices[3]);
    _Widgets.add_field(grid, 'Middle', 'The clip halfway, such as a walk.', this._choices[1]);
    _Widgets.add_field(grid, 'Weight', 'How strongly the override shows.', this._weight);
    _Widgets.add_field(grid, 'End', 'The clip at position 1, such as a run.', this._choices[2]);
    _Widgets.add_field(
      grid,
      'Transition',
      'How long the preview fades when a clip changes, on any page.',
      this._transition,
    );
    _Widgets.add_field(
      grid,
      'Position',
      'Blends from the start clip to the end, as set_blend_position() does.',
      this._position,
    );
    const skinning: OptionButton = _Widgets.create_choice();
    skinning.add_item('Dual Quaternion');
    skinning.add_item('Linear');
    skinning.item_selected.connect((index: int) => player.crowd.set('skinning', index));
    _Widgets.add_field(
      grid,
      'Skinning',
      'Dual quaternions keep the volume of bent limbs. Linear matches Skeleton3D.',
      skinning,
    );
    this.add_child(grid);
    this._weight.value = 1.0;
    this._transition.value = player.transition_time;
    for (const choice of this._choices) choice.item_selected.connect(this._apply.unbind(1));
    for (const slider of [this._position, this._weight, this._transition])
      slider.value_changed.connect(this._apply.unbind(1));
    document.changed.connect(this._refresh);
    this.visibility_changed.connect(this._apply);
  }

  _refresh(): void {
    const rig: GatRig | null = this._document.get_rig();
    const names: PackedStringArray = rig === null ? PackedStringArray() : rig.get_clip_names();
    if (names === this._names) return;
    for (const index of range(this._choices.size())) {
      const kept: string = this._get_clip(index);
      this._choices[index].clear();
      this._choices[index].add_item('None');
      for (const clip of names) this._choices[index].add_item(clip);
      const chosen: string = names.has(kept) ? kept : _Guesses.find_clip(names, _BlendPage.GUESSES[index]);
      this._choices[index].select(names.find(chosen) + 1);
    }
    this._names = names;
    this._apply();
  }

  _get_clip(index: int): string {
    return this._choices[index].selected > 0 ? this._names[this._choices[index].selected - 1] : '';
  }

  _apply(): void {
    const clips: PackedStringArray = PackedStringArray();
    for (const index of range(3)) if (this.visible && this._get_clip(index) !== '') clips.append(this._get_clip(index));
    this._player.transition_time = this._transition.value;
    this._player.blend(clips, this._position.value, this.visible ? this._get_clip(3) : '', this._weight.value);
  }
}

export namespace _BlendPage {
  /** For each choice, the words that its first clip is looked for by. */
  export const GUESSES: string[] = ['idle', 'walk', 'run jog sprint', ''];
}
