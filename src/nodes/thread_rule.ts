/** Which threads may call a crowd or a navigation: those that may call any node. */
export class _ThreadRule extends RefCounted {
  /** For a call from another thread than the main one. Logs why, if it is refused. */
  static refuses(crowd: Node, member: string, kind: string = 'a crowd'): boolean {
    if (!crowd.is_inside_tree()) return false;
    let leader: Node = crowd;
    while (leader.process_thread_group === Node.PROCESS_THREAD_GROUP_INHERIT && leader.get_parent() !== null)
      leader = leader.get_parent() as Node;
    if (leader.process_thread_group === Node.PROCESS_THREAD_GROUP_SUB_THREAD) return false;
    push_error(
      `Cannot use ${member} on this thread: ${kind} in the tree takes calls from the main thread only. Use call_deferred().`,
    );
    return true;
  }
}
