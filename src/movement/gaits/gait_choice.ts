import { _FrameLayout } from '../../data/frame_layout';
import { _ClipWords } from '../../data/gait/clip_words';
import { GatClip } from '../../data/gat_clip';
import { GatLocomotion } from '../../data/gat_locomotion';
import { GatRig } from '../../data/gat_rig';
import { GatSequence } from '../../data/gat_sequence';
import { _Names } from '../../data/names';
import { _ClipTable } from '../../playback/clip_table';
import { _Gait } from './gait';
import { _GaitMeasures } from './gait_measures';

/** Finds the clips that a locomotion names, or chooses some, and how fast each goes. */
export class _GaitChoice extends RefCounted {
  /** None, or a standing one and at least one more. */
  gaits: _Gait[] = [];
  sequence: GatSequence | null = null;
  has_idle: boolean = true;
  /** Names that are wrong, and what was merely guessed. */
  errors: PackedStringArray = PackedStringArray();
  warnings: PackedStringArray = PackedStringArray();
  measures: _GaitMeasures;
  _locomotion: GatLocomotion;
  _table: _ClipTable;

  constructor(locomotion: GatLocomotion, table: _ClipTable) {
    super();
    this._locomotion = locomotion;
    this._table = table;
    this.measures = _GaitChoice.measure(table.rig);
  }

  static measure(rig: GatRig): _GaitMeasures {
    // A new bake of the same rig has a new still clip.
    if (!rig._measures.has(rig._still_clip)) {
      rig._measures.clear();
      rig._measures.set(rig._still_clip, new _GaitMeasures(rig));
    }
    return rig._measures.get(rig._still_clip) as _GaitMeasures;
  }

  choose(sequences: GatSequence[]): void {
    let names: PackedStringArray = this._locomotion.gaits;
    for (const offered of sequences) {
      if (offered === null || names.size() !== 1 || String(offered.name) !== names[0]) continue;
      if (this._table.find_slot(offered.name) < 0) this.sequence = offered;
    }
    if (this.sequence !== null && this.sequence._find_problem() !== '') {
      this.errors.append(`The locomotion cannot use "${names[0]}": ${this.sequence._find_problem()}`);
      this.sequence = null;
      return;
    }
    if (this.sequence !== null) names = this.sequence.clips;
    else if (names.is_empty()) names = this._guess();
    for (const slot of this.find_slots(names, 'gaits')) this.gaits.append(new _Gait(slot, this._table.clips[slot]));
    if (this.gaits.size() < names.size()) this.sequence = null;
    if (!this.gaits.is_empty()) this._arrange();
    else if (names.is_empty())
      this.warnings.append(
        "No clip looks like a gait, so moving does not animate. List some in the locomotion's gaits.",
      );
  }

  find_slots(names: PackedStringArray, property: string): PackedInt32Array {
    const slots: PackedInt32Array = PackedInt32Array();
    for (const name of names) {
      const slot: int = this._table.find_slot(StringName(name));
      if (slot >= 0) slots.append(slot);
      else if (name !== '') {
        const advice: string = _Names.suggest(name, this._table.rig._list_playable_names());
        this.errors.append(
          `The locomotion has "${name}" in its ${property}, but the character has no such clip. ${advice}`,
        );
      }
    }
    return slots;
  }

  /** A mirror image counts as its original does. */
  list_final_slots(): PackedInt32Array {
    const named: PackedInt32Array = this.find_slots(this._locomotion.final_clips, 'final_clips');
    const slots: PackedInt32Array = PackedInt32Array();
    for (const slot of range(_FrameLayout.SLOT_FIRST_CLIP, this._table.clips.size())) {
      const clip: GatClip = this._table.clips[slot];
      const is_guessed: boolean =
        this._locomotion.final_clips.is_empty() && _ClipWords.has_any(clip.resource_name, _ClipWords.DEATHS);
      const is_image: boolean = clip._original !== null && named.has(slot - this._table.rig._clips.size());
      if (is_guessed || is_image || named.has(slot)) slots.append(slot);
    }
    return slots;
  }

  /** A character that is fitted to another's rig takes steps of its own size. */
  find_speed(clip: GatClip): float {
    const given: float = (clip._original === null ? clip : clip._original).ground_speed;
    const rig: GatRig = this._table.rig;
    if (given === 0.0) return this.measures.get_cycle(clip).speed;
    if (rig === rig._get_original()) return given;
    const usual: float = _GaitChoice.measure(rig._get_original()).get_cycle(clip).speed;
    const fitted: float = this.measures.get_cycle(clip).speed;
    return given * (usual * fitted > 0.0 ? fitted / usual : rig._bounds_scale);
  }

  _guess(): PackedStringArray {
    const all: PackedStringArray = this._table.rig.get_clip_names();
    const names: PackedStringArray = PackedStringArray();
    for (const gait of range(_ClipWords.STANDING + 1, _ClipWords.OTHER + 1)) {
      const name: string = _ClipWords.choose(all, gait);
      if (name !== '' && (gait < _ClipWords.OTHER || names.is_empty())) names.append(name);
    }
    let standing: string = _ClipWords.choose(all, _ClipWords.STANDING);
    let slowest: GatClip | null = null;
    for (const clip of standing === '' || names.is_empty() ? this._table.rig._clips : []) {
      if (clip.loop_mode === Animation.LOOP_NONE || names.has(clip.resource_name)) continue;
      if (_ClipWords.has_any(clip.resource_name, _ClipWords.DEATHS) || clip.resource_name === standing) continue;
      const speed: float = this.find_speed(clip);
      if (speed === 0.0 && standing === '' && _ClipWords.find_gait(clip.resource_name) < 0)
        standing = clip.resource_name;
      if (speed > 0.0 && (slowest === null || speed < this.find_speed(slowest))) slowest = clip;
    }
    if (names.is_empty() && slowest !== null) names.append(slowest.resource_name);
    if (standing !== '') names.insert(0, standing);
    return names;
  }

  _arrange(): void {
    const first: GatClip = this.gaits[0].clip;
    const family: int = _ClipWords.find_gait(first.resource_name);
    this.has_idle = family === _ClipWords.STANDING || (family < 0 && this.find_speed(first) === 0.0);
    const moving: _Gait[] = this.gaits.slice(int(this.has_idle));
    for (const index of range(moving.size()))
      this._set_speed(moving[index], index === 0 ? 0.0 : moving[index - 1].speed);
    if (this.sequence === null) moving.sort_custom((one: _Gait, other: _Gait) => one.speed < other.speed);
    if (moving.is_empty()) {
      this.warnings.append(
        `"${first.resource_name}" is the only gait, so instances glide. Add a walk to the locomotion's gaits.`,
      );
      moving.append(new _Gait(this.gaits[0].slot, first));
    }
    const standing: _Gait = this.has_idle ? this.gaits[0] : new _Gait(moving[0].slot, moving[0].clip);
    this.gaits = [standing];
    for (const gait of moving) {
      const is_apart: boolean = gait.speed >= this.gaits[this.gaits.size() - 1].speed * _GaitChoice.LEAST_GAIN;
      if (is_apart || !this._locomotion.gaits.is_empty()) this.gaits.append(gait);
    }
    this._place();
  }

  _place(): void {
    for (const index of range(this.gaits.size())) {
      const point: int = index - int(!this.has_idle);
      this.gaits[index].position = index;
      if (this.sequence === null) continue;
      this.gaits[index].position = this.sequence._position_of(maxi(point, 0)) - float(point < 0);
      this.gaits[index].pace = this.sequence._speed_of(maxi(point, 0));
    }
  }

  _set_speed(gait: _Gait, before: float): void {
    gait.speed = this.find_speed(gait.clip);
    if (gait.speed > 0.0) return;
    const family: int = _ClipWords.find_gait(gait.clip.resource_name);
    const usual: float = family < 0 ? 0.0 : _GaitChoice.USUAL_SPEEDS[family] * this.measures.soles.height;
    gait.speed = maxf(usual > 0.0 ? usual : maxf(this._locomotion.speed, 0.1), 1.5 * before);
    const guess: string = `"${gait.clip.resource_name}" has no ground speed that could be measured, so ${String.num(gait.speed, 2)} m/s is assumed.`;
    this.warnings.append(
      `${guess} Enter its Ground Speed in the Crowd dock's table of clips, or set GatClip.ground_speed.`,
    );
  }
}

export namespace _GaitChoice {
  /** Heights a second, for each kind of gait that a name can tell. */
  export const USUAL_SPEEDS: float[] = [0.0, 0.75, 1.5, 2.0, 3.0, 0.0];
  /** A gait that is chosen must be this much faster than the one before. */
  export const LEAST_GAIN: float = 1.2;
}
