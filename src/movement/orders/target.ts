import { _Navigator } from '../../core/navigator';

/** A node that instances follow or flee. The methods run on a worker, and the main thread reads `is_used` between steps. */
export class _Target extends RefCounted {
  /** Its number in the navigator. */
  number: int = 0;
  node_id: int = 0;
  /** For a message when it is gone. */
  node_name: string = '';
  /** From the crowd. Only one that was loaded has it, until the node is found. */
  path: NodePath = NodePath('');
  /** Whether any order had it at the last step, and whether one was given since. */
  is_used: boolean = true;
  is_wanted: boolean = true;

  move(navigator: _Navigator, party: int, point: Vector3): void {
    this.is_used = navigator.move_target(party, this.number, point);
  }

  end(navigator: _Navigator, party: int, cause: string): void {
    const count: int = navigator.end_target(party, this.number);
    if (count === 0) return;
    const subject: string = count === 1 ? '1 instance has' : `${count} instances have`;
    push_warning(`${subject} halted: "${this.node_name}", the node to follow or flee, ${cause}`);
  }
}
