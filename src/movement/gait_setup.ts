import { _Core } from '../core/core';
import { _GaitTable } from '../core/gait/gait_table';
import { _FrameLayout } from '../data/frame_layout';
import { _ClipWords } from '../data/gait/clip_words';
import { _GaitCycle } from '../data/gait/gait_cycle';
import { _Stride } from '../data/gait/stride';
import { GatClip } from '../data/gat_clip';
import { GatIKChain } from '../data/gat_ik_chain';
import { GatLocomotion } from '../data/gat_locomotion';
import { _ClipTable } from '../playback/clip_table';
import { _CrowdState } from '../playback/crowd_state';
import { _GaitChoice } from './gaits/gait_choice';
import { _GaitCurve } from './gaits/gait_curve';
import { _GraphGaits } from './gaits/graph_gaits';
import { _Legs } from './gaits/legs';

/** Turns a locomotion's names into the numbers by which the core chooses gaits. */
export class _GaitSetup extends RefCounted {
  /** What is wrong with the locomotion, for the crowd's configuration warnings. */
  warnings: PackedStringArray = PackedStringArray();
  _state: _CrowdState;
  _locomotion: GatLocomotion | null = null;
  // The arguments of the core's `start_gaits`, while it has them.
  _sent: unknown[] = [];
  // What all was last worked out from. A game may change a locomotion's speed in every frame.
  _terms: unknown[] = [];
  _errors: PackedStringArray = PackedStringArray();
  _logged: PackedStringArray = PackedStringArray();
  _has_legs: boolean = false;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    state.restarted.connect(this._start_over);
  }

  /** Call when the locomotion, the character, the sequences or the graph change. Null turns gaits off. */
  follow(locomotion: GatLocomotion | null): void {
    const state: _CrowdState = this._state;
    if (locomotion === null && this._locomotion === null) return;
    this._locomotion = locomotion;
    if (this._list_terms() === this._terms) return;
    this._terms = [];
    this.warnings = PackedStringArray();
    this._errors = PackedStringArray();
    if (locomotion === null || state.playback === null) {
      this._stop();
      return;
    }
    if (!state.playback.clips_changed.is_connected(this._refresh)) state.playback.clips_changed.connect(this._refresh);
    locomotion._offered_clips = state.list_clip_names();
    for (const sequence of state.sequences)
      if (sequence !== null) locomotion._offered_clips.append(String(sequence.name));
    locomotion._offered_parameters = PackedStringArray(state.graphs.numbers.keys() as string[]);
    const choice: _GaitChoice = new _GaitChoice(locomotion, state.playback.table);
    const moving: PackedInt32Array = state.graphs.is_running
      ? this._start_graph(locomotion, choice)
      : this._start_clips(locomotion, choice);
    const front: Vector2 = this._find_front(choice, moving);
    state.core.set_stance(front.x, front.y, locomotion.tilt);
    let legs: GatIKChain[] = [];
    if (locomotion.foot_ik_distance > 0.0) {
      const walk: _Stride | null = moving.is_empty()
        ? null
        : choice.measures.get_cycle(state.playback.table.clips[moving[0]]).stride;
      legs = new _Legs(choice.measures.soles, walk, Vector3(front.x, 0.0, front.y)).chains;
    }
    this._set_poses(this._keep_in_place(choice, moving), legs);
    if (locomotion.foot_ik_distance > 0.0 && !this._has_legs)
      choice.warnings.append(
        "Feet cannot be put on slopes: no leg has a hip, a knee and a foot in one line of joints that is free for IK. Set the locomotion's foot_ik_distance to 0.",
      );
    this._errors = choice.errors;
    this.warnings = gd.ops.add(choice.errors, choice.warnings);
    if (!this._errors.is_empty() && !Engine.is_editor_hint()) this._log_errors.call_deferred();
    this._terms = this._list_terms();
  }

  /** Call in each frame. */
  update_feet(crowd: Node3D): void {
    if (!this._has_legs || !crowd.is_inside_tree()) return;
    const camera: Camera3D | null = (crowd.get_viewport() as Viewport).get_camera_3d();
    const node: Transform3D = crowd.global_transform;
    const is_seen: boolean = camera !== null && node.is_finite() && node.basis.determinant() !== 0.0;
    const eye: Vector3 = is_seen ? crowd.to_local((camera as Camera3D).global_position) : Vector3.ZERO;
    const distance: float = is_seen
      ? (this._locomotion as GatLocomotion).foot_ik_distance / node.basis.x.length()
      : 0.0;
    this._state.core.update_feet(is_seen ? node : Transform3D.IDENTITY, eye, distance, crowd.get_process_delta_time());
  }

  /** Gaits must be there before autoplay is, and before saved players are loaded. */
  _start_over(): void {
    this._sent = [];
    this._terms = [];
    this._refresh();
  }

  _refresh(): void {
    this.follow(this._locomotion);
  }

  _list_terms(): unknown[] {
    const state: _CrowdState = this._state;
    const terms: unknown[] = [state.graphs.program, state.graphs.is_running, state.ik.chains.duplicate()];
    if (this._locomotion === null || state.playback === null) return terms;
    terms.append([this._locomotion, state.playback.table.rig, this.warnings.is_empty() ? 0.0 : this._locomotion.speed]);
    for (const property of _GaitSetup.PROPERTIES) terms.append(var_to_bytes(this._locomotion.get(property) as int));
    for (const clip of state.playback.table.clips) terms.append(clip.ground_speed);
    for (const sequence of state.sequences)
      if (sequence !== null)
        terms.append(var_to_bytes([sequence.name, sequence.clips, sequence.positions, sequence.speeds]));
    return terms;
  }

  _stop(): void {
    const locomotion: GatLocomotion | null = this._locomotion;
    const front: Vector2 = this._find_front(null, PackedInt32Array());
    this._sent = [];
    this._state.core.stop_gaits();
    this._state.core.set_stance(front.x, front.y, locomotion === null ? 0.0 : locomotion.tilt);
    if (this._state.playback !== null) this._state.playback.autoplay.stand_in(PackedInt32Array(), 0, true);
    this._set_poses({}, []);
  }

  /** Returns the slots of the gaits that move, as the next does. */
  _start_clips(locomotion: GatLocomotion, choice: _GaitChoice): PackedInt32Array {
    const table: _ClipTable = this._state.playback.table;
    const records: PackedFloat64Array = PackedFloat64Array();
    const moving: PackedInt32Array = PackedInt32Array();
    choice.choose(this._state.sequences);
    const knots: PackedFloat64Array = choice.gaits.is_empty()
      ? PackedFloat64Array()
      : new _GaitCurve(choice.gaits, choice.measures).knots;
    for (const gait of choice.gaits) {
      records.append_array([gait.slot, gait.position, gait.pace, gait.footfall]);
      if (gait.speed > 0.0) moving.append(gait.slot);
    }
    const walk_speed: float = moving.is_empty() ? 1.0 : choice.gaits[1].speed;
    const source: int = choice.sequence === null ? -1 : table.add_sequence(choice.sequence);
    this._send([
      records,
      knots,
      choice.list_final_slots(),
      source,
      choice.has_idle,
      locomotion.blend_time,
      walk_speed,
      0,
      0,
    ]);
    const replaced: PackedInt32Array = PackedInt32Array();
    for (const slot of range(choice.gaits.is_empty() ? 0 : table.clips.size())) {
      const clip: GatClip = table.clips[slot];
      const family: int = _ClipWords.find_gait(clip.resource_name);
      const is_walk: boolean = family > _ClipWords.STANDING && family < _ClipWords.OTHER;
      if (slot === _FrameLayout.SLOT_STILL || is_walk || moving.has(slot)) replaced.append(slot);
    }
    this._state.playback.autoplay.stand_in(replaced, replaced.is_empty() ? 0 : choice.gaits[0].slot, choice.has_idle);
    return moving;
  }

  _start_graph(locomotion: GatLocomotion, choice: _GaitChoice): PackedInt32Array {
    const graph: _GraphGaits = new _GraphGaits(locomotion, this._state, choice);
    let walk_speed: float = 1.0;
    for (const at of range(graph.knots.size() - _GaitTable.KNOT_WORDS, -1, -_GaitTable.KNOT_WORDS))
      if (graph.knots[at + _GaitTable.KNOT_NATURAL] > 0.0) walk_speed = graph.knots[at + _GaitTable.KNOT_NATURAL];
    const finals: PackedInt32Array = choice.list_final_slots();
    const none: PackedFloat64Array = PackedFloat64Array();
    this._send([
      none,
      graph.knots,
      finals,
      -1,
      true,
      locomotion.blend_time,
      walk_speed,
      graph.speed_parameter,
      graph.pace_parameter,
    ]);
    return graph.slots;
  }

  _send(values: unknown[]): void {
    const core: _Core = this._state.core;
    if (values !== this._sent) core.callv('start_gaits', values);
    this._sent = values;
  }

  _find_front(choice: _GaitChoice | null, moving: PackedInt32Array): Vector2 {
    const given: Vector3 = this._locomotion === null ? Vector3.ZERO : this._locomotion.front;
    if (given !== Vector3.ZERO) return Vector2(given.x, given.z).normalized();
    for (const slot of moving) {
      const forward: Vector2 = (choice as _GaitChoice).measures.get_cycle(
        this._state.playback.table.clips[slot],
      ).forward;
      if (forward !== Vector2.ZERO) return forward;
    }
    return Vector2(0.0, 1.0);
  }

  /** By slot: the data of the gaits that travel, on the spot. A mirror image ends with its original's data. */
  _keep_in_place(choice: _GaitChoice, moving: PackedInt32Array): Dictionary<int, PackedByteArray> {
    const table: _ClipTable = this._state.playback.table;
    const datas: Dictionary<int, PackedByteArray> = {};
    for (const slot of moving) {
      const cycle: _GaitCycle = choice.measures.get_cycle(table.clips[slot]);
      if (cycle.travel.way === Vector3.ZERO) continue;
      const original: int = table.clips[slot]._original === null ? slot : slot - table.rig._clips.size();
      datas.set(original, cycle.travel.data);
      if (table.mirroring === null) continue;
      const image: int = original + table.rig._clips.size();
      datas.set(image, gd.ops.add(table.clips[image]._data.slice(0, -cycle.travel.data.size()), cycle.travel.data));
    }
    return datas;
  }

  _set_poses(datas: Dictionary<int, PackedByteArray>, legs: GatIKChain[]): void {
    const state: _CrowdState = this._state;
    state.change_poses(datas, legs);
    const chains: PackedInt32Array = PackedInt32Array();
    for (const number of range(state.ik.chains.size())) {
      const chain = state.ik.chains[number];
      const end: string = state.playback.table.rig._joint_names[chain.path[chain.path.size() - 1]];
      for (const leg of legs) if (!chain.looks && String(leg.joint) === end) chains.append(number);
    }
    this._has_legs = !chains.is_empty();
    state.core.set_leg_chains(chains);
  }

  // Properties may be set in any order, so a wrong name counts only if it lasts the frame.
  _log_errors(): void {
    for (const error of this._errors) if (!this._logged.has(error)) push_error(error);
    this._logged = this._errors;
  }
}

export namespace _GaitSetup {
  /** Those of a locomotion that concern the gaits. */
  export const PROPERTIES: string[] = [
    'gaits',
    'final_clips',
    'front',
    'tilt',
    'foot_ik_distance',
    'blend_time',
    'graph_speed_parameter',
    'graph_pace_parameter',
  ];
}
