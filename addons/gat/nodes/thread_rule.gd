# Built from src/nodes/thread_rule.ts. Edit the source and run "npm run build".
@tool
## Which threads may call a crowd or a navigation: those that may call any node.
extends RefCounted

## For a call from another thread than the main one. Logs why, if it is refused.
static func refuses(crowd: Node, member: String, kind: String = "a crowd") -> bool:
	if not crowd.is_inside_tree():
		return false
	var leader: Node = crowd
	while leader.process_thread_group == Node.PROCESS_THREAD_GROUP_INHERIT and leader.get_parent() != null:
		leader = leader.get_parent()
	if leader.process_thread_group == Node.PROCESS_THREAD_GROUP_SUB_THREAD:
		return false
	push_error("Cannot use " + str(member) + " on this thread: " + str(kind) + " in the tree takes calls from the main thread only. Use call_deferred().")
	return true
