import { _Node } from '../../core/graph/node';
import { _FrameLayout } from '../../data/frame_layout';
import { GatLocomotion } from '../../data/gat_locomotion';
import { _Names } from '../../data/names';
import { _CrowdState } from '../../playback/crowd_state';
import { _Plan } from '../../playback/graph/plan';
import { _Program } from '../../playback/graph/program';
import { _GaitChoice } from './gait_choice';

/** Finds the parameters of a running graph that follow the speed, and how fast its blend space walks at each position. */
export class _GraphGaits extends RefCounted {
  /** Addresses in the graph's table, or 0. */
  speed_parameter: int = 0;
  pace_parameter: int = 0;
  /** As the core's table of gaits has them. */
  knots: PackedFloat64Array = PackedFloat64Array();
  /** The blend space's clips that move, slowest first. */
  slots: PackedInt32Array = PackedInt32Array();
  _state: _CrowdState;
  _choice: _GaitChoice;

  /** What is wrong goes into the choice's errors and warnings. */
  constructor(locomotion: GatLocomotion, state: _CrowdState, choice: _GaitChoice) {
    super();
    this._state = state;
    this._choice = choice;
    this.speed_parameter = this._find(locomotion.graph_speed_parameter, 'graph_speed_parameter');
    this.pace_parameter = this._find(locomotion.graph_pace_parameter, 'graph_pace_parameter');
    if (locomotion.graph_speed_parameter === '')
      choice.warnings.append("The graph does not follow the speed. Choose the locomotion's graph_speed_parameter.");
    if (this.speed_parameter !== 0) this._read_space(state.graphs.parameters.get(locomotion.graph_speed_parameter).at);
    if (this.pace_parameter === 0 || !this.slots.is_empty()) return;
    this.pace_parameter = 0;
    const cause: string =
      'graph_speed_parameter is not the position of a BlendSpace1D of clips that have a ground speed';
    choice.warnings.append(`The locomotion cannot set the graph's pace: its ${cause}. Make it one.`);
  }

  _find(name: StringName, property: string): int {
    const numbers: Dictionary<unknown, int> = this._state.graphs.numbers;
    if (name === '' || numbers.has(name)) return numbers.get(name, 0);
    const advice: string = _Names.suggest(String(name), PackedStringArray(numbers.keys() as string[]));
    this._choice.errors.append(
      `The locomotion's ${property} is "${name}", but the graph has no such number. ${advice}`,
    );
    return 0;
  }

  _read_space(position_at: int): void {
    const plan: _Plan = (this._state.graphs.program as _Program).plan;
    const table: PackedFloat64Array = plan.table.duplicate();
    for (const clip of (this._state.graphs.program as _Program).clips) clip.bind(this._state.playback.table, table);
    const points: Vector3[] = [];
    for (const node of plan.paths.keys()) {
      if (plan.get_tag(node + _Node.KIND) !== _Node.KIND_SPACE) continue;
      if (plan.get_tag(node + _Node.SPACE_POSITION) !== position_at) continue;
      for (const index of range(plan.get_tag(node + _Node.INPUT_COUNT))) {
        const input: int = plan.find_input(node, index);
        const point: int = plan.get_tag(input);
        const is_clip: boolean = plan.get_tag(point + _Node.KIND) === _Node.KIND_CLIP;
        if (!is_clip && table[input + _Node.X] > 0.0) return;
        const slot: int = is_clip ? int(table[point + _Node.CLIP_SLOT]) : _FrameLayout.SLOT_STILL;
        const stretch: float = is_clip ? table[point + _Node.CLIP_SPAN] / table[point + _Node.CLIP_LENGTH] : 0.0;
        if (table[input + _Node.X] >= 0.0) points.append(Vector3(table[input + _Node.X], slot, stretch));
      }
    }
    points.sort();
    for (const point of points) this._add_knot(point.x, int(point.y), point.z);
  }

  /** `frequency` is in loops a second. */
  _add_knot(position: float, slot: int, frequency: float): void {
    const clip = this._state.playback.table.clips[slot];
    const natural: float = position > 0.0 ? this._choice.find_speed(clip) * clip.length * frequency : 0.0;
    if (this.knots.is_empty() && position > 0.0) this.knots.append_array([0.0, 0.0, natural, 0.0]);
    this.knots.append_array([position, position, natural, 0.0]);
    if (natural > 0.0) this.slots.append(slot);
  }
}
