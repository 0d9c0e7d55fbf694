import { _Fade } from '../fade';
import { _Parameter } from '../parameter';
import { _Plan } from '../plan';

/** One transition of a state machine. */
export class _Link extends RefCounted {
  target: int;
  fade: _Fade;
  priority: int;
  resets: boolean;
  breaks_loop: boolean;
  is_automatic: boolean;
  waits_for_end: boolean;
  is_synced: boolean;
  /** The address of its condition, or -1. */
  condition: int = -1;

  /** `path` is the machine's. */
  constructor(source: AnimationNodeStateMachineTransition, target_state: int, path: string, plan: _Plan) {
    super();
    this.target = target_state;
    this.fade = new _Fade(source.xfade_time, source.xfade_curve, false);
    this.priority = source.priority;
    this.resets = source.reset;
    this.breaks_loop = source.break_loop_at_end;
    this.is_automatic = source.advance_mode === AnimationNodeStateMachineTransition.ADVANCE_MODE_AUTO;
    this.waits_for_end = source.switch_mode === AnimationNodeStateMachineTransition.SWITCH_MODE_AT_END;
    this.is_synced = source.switch_mode === AnimationNodeStateMachineTransition.SWITCH_MODE_SYNC;
    if (source.advance_condition !== '')
      this.condition = plan.add_value(`${path}conditions/${source.advance_condition}`, _Parameter.FLAG, 0.0);
  }

  is_open(words: PackedFloat64Array): boolean {
    return this.is_automatic && (this.condition < 0 || words[this.condition] !== 0.0);
  }
}
