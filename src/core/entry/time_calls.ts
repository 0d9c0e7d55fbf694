import { _Notices } from '../play/notices';
import { _Player } from '../play/player';
import { _Timeline } from '../play/timeline';
import { _ClipCalls } from './clip_calls';

/** The calls that move the clock, and take what happened meanwhile. `listeners` are the kinds of notices that are wanted. */
export class _TimeCalls extends _ClipCalls {
  get_clock(): float {
    return this.stage.clock;
  }

  /** Returns one of the timeline's STEP_ constants. */
  advance(seconds: float, listeners: int): int {
    if (this.stage.clips.count === 0) {
      this.stage.clock += seconds;
      return _Timeline.STEP_DONE;
    }
    this.timeline.listen(listeners);
    this.timeline.begin_step(seconds);
    return this.timeline.run_step();
  }

  /** What a step stopped for. */
  list_notices(): PackedInt32Array {
    return this.timeline.schedule.notices.words.slice(0, this.timeline.schedule.notices.count * _Notices.SIZE);
  }

  resume_step(listeners: int): int {
    this.timeline.schedule.notices.count = 0;
    this.timeline.listen(listeners);
    return this.timeline.run_step();
  }

  /** A step in which nothing moved. */
  stand_still(): void {
    if (this.root_motion.is_on) this.root_motion.begin_step(this.stage.clock);
  }

  /** When an instance next needs the CPU, or INF. */
  find_next_wake(): float {
    return this.timeline.wakes.find_soonest();
  }

  /** How many instances have a player of their own. */
  count_players(): int {
    return (this.stage.players.end - _Player.FIRST_OWN) >> _Player.SIZE_SHIFT;
  }

  collect_events(names: PackedInt32Array): void {
    this.timeline.schedule.interests.collect(names);
    this.timeline.mark_all_stale();
  }

  /** Returns their ids. The next calls give the rest. */
  take_events(name: int, groups: int, space: Transform3D, center: Vector3, radius: float): PackedInt32Array {
    this.node_space.place(space);
    this.event_log.take(name, groups, center, radius, this.stage.clock);
    return this.event_log.ids.duplicate();
  }

  list_event_positions(): PackedByteArray {
    return this.event_log.positions.to_byte_array();
  }

  list_event_ages(): PackedFloat32Array {
    return this.event_log.ages.duplicate();
  }

  list_event_slots(): PackedInt32Array {
    return this.event_log.slots.duplicate();
  }

  list_event_indices(): PackedInt32Array {
    return this.event_log.indices.duplicate();
  }

  take_lost_event_count(): int {
    const lost: int = this.event_log.lost;
    this.event_log.lost = 0;
    return lost;
  }
}
