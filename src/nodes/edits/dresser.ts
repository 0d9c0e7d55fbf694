import { _Autoplay } from '../../core/play/autoplay';
import { _CrowdState } from '../../playback/crowd_state';
import { _EditRecord } from './edit_record';
import { _LookChoices } from './look_choices';

/** Gives instances the looks and clips that were chosen for them by hand, through the crowd's own methods. */
export class _Dresser extends RefCounted {
  _crowd: Node3D;
  _state: _CrowdState;
  _record: _EditRecord;
  // What each instance was given. It is not given again, since a script may have changed the instance since.
  _worn: Dictionary<int, Dictionary> = {};
  _choices_hash: int = 0;
  // The editor asks several times a second, and there may be thousands of looks.
  _missing: Dictionary<string, boolean> = {};
  _missing_hash: int = 0;

  constructor(crowd: Node3D, state: _CrowdState, record: _EditRecord) {
    super();
    this._crowd = crowd;
    this._state = state;
    this._record = record;
    state.variation_changed.connect(this.dress);
  }

  /** Brings the instances up to date with the record. */
  dress(): void {
    this._missing_hash = 0;
    for (const id of this._worn.keys()) if (this._worn.get(id) !== this._record.looks.get(id, {})) this._undress(id);
    if (this._record.looks.is_empty() || this._state.playback === null) return;
    const choices: _LookChoices = new _LookChoices(this._state);
    const choices_hash: int = this._hash(choices);
    if (choices_hash !== this._choices_hash) this._worn.clear();
    this._choices_hash = choices_hash;
    for (const id of this._record.looks.keys())
      if (!this._worn.has(id) && this._state.core.has_instance(id)) this._wear(id, this._record.looks.get(id), choices);
  }

  /** Call after a state is loaded, whose looks and clips must not be dressed over. */
  adopt(): void {
    this._worn.clear();
    if (this._record.looks.is_empty()) return;
    this._choices_hash = this._hash(new _LookChoices(this._state));
    for (const id of this._record.looks.keys())
      if (this._state.core.has_instance(id)) this._worn.set(id, this._record.looks.get(id).duplicate(true));
  }

  /** Call when the instance is removed. */
  forget(id: int): void {
    this._worn.erase(id);
  }

  follow_count(): void {
    for (const id of this._worn.keys()) if (id >= this._state.core.get_count()) this.forget(id);
  }

  list_warnings(): PackedStringArray {
    if (this._record.looks.is_empty() || this._state.playback === null) return PackedStringArray();
    const choices: _LookChoices = new _LookChoices(this._state);
    if (hash([choices.parts, choices.clips]) !== this._missing_hash) {
      this._missing_hash = hash([choices.parts, choices.clips]);
      this._missing.clear();
      for (const look of this._record.looks.values())
        for (const name of choices.list_missing(look)) this._missing.set(name, true);
    }
    if (this._missing.is_empty()) return PackedStringArray();
    const names: string = '", "'.join(PackedStringArray(this._missing.keys()));
    return PackedStringArray([
      `Instances were given "${names}" by hand, which it no longer has. Bring that back, or choose Hand Edits > Forget Missing Choices above the 3D view.`,
    ]);
  }

  _hash(choices: _LookChoices): int {
    return hash([choices.parts, choices.clips, this._state.playback.get_instance_id()]);
  }

  _wear(id: int, look: Dictionary, choices: _LookChoices): void {
    this._worn.set(id, look.duplicate(true));
    const known: Dictionary = choices.filter(look);
    if (!known.is_empty()) this._crowd.call('set_instance_look', id, known);
    if (look.has('tint')) this._crowd.call('set_instance_color', id, look.get('tint'));
    if (choices.clips.has(str(look.get('clip', '')))) this._play(id, StringName(str(look.get('clip'))));
  }

  // Instances that were given one clip together must not move as one, any more than those on autoplay do.
  _play(id: int, clip: StringName): void {
    const speeds: Vector2 = this._crowd.get('autoplay_speed_range') as Vector2;
    this._crowd.call('play', id, clip, 0.0, lerpf(speeds.x, speeds.y, _Autoplay.draw(id, 0, 0)));
    if (!this._crowd.get('rand_anim_offset')) return;
    const length: float = this._crowd.call('get_current_animation_length', id) as float;
    this._crowd.call('seek', id, length * _Autoplay.draw(id, 1, 0));
  }

  // An id that is used again has the look of the rules, and is on autoplay.
  _undress(id: int): void {
    this.forget(id);
    if (!this._state.core.has_instance(id)) return;
    this._state.core.remove_instance(id);
    this._state.core.reuse_id();
  }
}
