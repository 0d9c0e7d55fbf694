import { _GraphWords } from '../../../core/graph/graph_words';
import { _Node } from '../../../core/graph/node';
import { _FrameLayout } from '../../../data/frame_layout';
import { _KnownSettings } from '../known_settings';
import { _Plan } from '../plan';
import { _FadeReader } from './fade_reader';

/** Reads a state machine's states and transitions. */
export class _MachineReader extends RefCounted {
  /** Start and End, then the others by name. */
  static list_states(source: AnimationNodeStateMachine): PackedStringArray {
    const ends: PackedStringArray = PackedStringArray(['Start', 'End']);
    const others: PackedStringArray = PackedStringArray();
    for (const name of source.get_node_list()) if (!ends.has(name)) others.append(name);
    others.sort();
    return gd.ops.add(ends, others);
  }

  static read(source: AnimationNodeStateMachine, node: int, plan: _Plan): void {
    const path: string = plan.paths.get(node);
    if (source.state_machine_type === AnimationNodeStateMachine.STATE_MACHINE_TYPE_GROUPED)
      plan.refuse(path, 'is a grouped state machine. Set its State Machine Type to Nested or Root.');
    const is_nested: boolean = source.state_machine_type === AnimationNodeStateMachine.STATE_MACHINE_TYPE_NESTED;
    plan.set_flag(node + _Node.MACHINE_IS_NESTED, is_nested);
    plan.set_flag(node + _Node.ALLOWS_SELF, source.allow_transition_to_self);
    plan.set_flag(node + _Node.MACHINE_RESETS_ENDS, source.reset_ends);
    const at: int = plan.add_words(PackedFloat64Array([-1.0, 0.0, -1.0, 0.0, -1.0, -1.0, -1.0, 0.0, -1.0, 0.0, 0.0]));
    plan.add_clock(0.0);
    plan.table[node + _Node.AT] = at;
    const names: PackedStringArray = _MachineReader.list_states(source);
    plan.expose(`${path}playback`, _Node.NAME, at, at + _GraphWords.CURRENT, names);
    for (const index of range(names.size())) {
      const state: int = plan.find_input(node, index);
      plan.table[state + _Node.X] = source.get_node_position(names[index]).x;
      plan.table[state + _Node.Y] = source.get_node_position(names[index]).y;
      plan.set_flag(state + _Node.STATE_IS_LAST, is_nested);
    }
    const link_count: int = _MachineReader.read_links(source, names, node, plan);
    for (const word of [_GraphWords.TRAVEL, _GraphWords.START, _GraphWords.CURRENT, _GraphWords.GOAL])
      plan.limit([at + word], -1, names.size() - 1);
    plan.limit([at + _GraphWords.PREVIOUS], -1, link_count === 0 ? -1 : names.size() - 1);
    plan.limit([at + _GraphWords.ORIGIN], 0, names.size() - 1);
    plan.limit([at + _GraphWords.LINK], -1, link_count - 1);
  }

  /** Returns how many transitions are not disabled. Those are its links. */
  static read_links(source: AnimationNodeStateMachine, names: PackedStringArray, node: int, plan: _Plan): int {
    const path: string = plan.paths.get(node);
    const table: PackedFloat64Array = plan.table;
    const links: int = table.size();
    table[node + _Node.MACHINE_LINKS] = links;
    table.resize(links + source.get_transition_count() * _Node.LINK_SIZE);
    // By state: where the address of its next link goes.
    const tails: Dictionary<int, int> = {};
    let count: int = 0;
    for (const index of range(source.get_transition_count())) {
      const transition = source.get_transition(index) as AnimationNodeStateMachineTransition;
      const origin: string = source.get_transition_from(index);
      const target: string = source.get_transition_to(index);
      const state: int = plan.find_input(node, names.find(origin));
      const link: int = links + count * _Node.LINK_SIZE;
      _MachineReader.read_link(transition, link, path, plan);
      _KnownSettings.check(transition, `${path}${origin}/`, plan);
      if (table[link + _Node.LINK_IS_AUTOMATIC] !== 0.0 && transition.advance_expression.strip_edges() !== '') {
        const cause: string = `has an advance expression on its transition to "${target}", and a crowd runs no code.`;
        plan.refuse(`${path}${origin}/`, `${cause} Clear it, and use an Advance Condition.`);
      }
      plan.set_flag(state + _Node.STATE_IS_LAST, false);
      if (transition.advance_mode === AnimationNodeStateMachineTransition.ADVANCE_MODE_DISABLED) continue;
      table[link + _Node.LINK_TARGET] = names.find(target);
      table[link + _Node.LINK_NUMBER] = count;
      table[tails.get(state, state + _Node.STATE_EXIT)] = link;
      tails.set(state, link + _Node.LINK_NEXT);
      if (transition.xfade_time > 0.0) table[node + _Node.MOST_AT_ONCE] = 2.0;
      if (transition.break_loop_at_end && table[link + _Node.LINK_WAITS_FOR_END] !== 0.0)
        table[state + _Node.STATE_ROLE] = _FrameLayout.FLAG_EXACT;
      plan.outline.append(`${origin}>${target}`);
      count += 1;
    }
    return count;
  }

  /** `path` is the machine's. */
  static read_link(source: AnimationNodeStateMachineTransition, link: int, path: string, plan: _Plan): void {
    const table: PackedFloat64Array = plan.table;
    const condition: string = `${path}conditions/${source.advance_condition}`;
    const is_automatic: boolean = source.advance_mode === AnimationNodeStateMachineTransition.ADVANCE_MODE_AUTO;
    const mode: int = source.switch_mode;
    table[link + _Node.LINK_FADE] = _FadeReader.read(source.xfade_time, source.xfade_curve, false, table);
    table[link + _Node.LINK_PRIORITY] = source.priority;
    table[link + _Node.LINK_CONDITION] =
      source.advance_condition === '' ? 0 : plan.add_value(condition, _Node.FLAG, 0.0, 1.0);
    plan.set_flag(link + _Node.LINK_RESETS, source.reset);
    plan.set_flag(link + _Node.LINK_BREAKS_LOOP, source.break_loop_at_end);
    plan.set_flag(link + _Node.LINK_IS_AUTOMATIC, is_automatic);
    plan.set_flag(link + _Node.LINK_WAITS_FOR_END, mode === AnimationNodeStateMachineTransition.SWITCH_MODE_AT_END);
    plan.set_flag(link + _Node.LINK_IS_SYNCED, mode === AnimationNodeStateMachineTransition.SWITCH_MODE_SYNC);
  }
}
