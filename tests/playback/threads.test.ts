// A crowd in the tree takes calls from the main thread only.
import { expect, test } from 'vitest';
import { createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { addRulers, bakeRuler } from '../support/ruler.ts';

const godot = useEngine();
const WORKER = `func run(target, method, args):
	var thread := Thread.new()
	thread.start(func(): return target.callv(method, args))
	return thread.wait_to_finish()
func call_all(target):
	var names := []
	for method in target.get_script().get_script_method_list():
		if method.name[0] in "_@":
			continue
		var args := []
		for arg in method.args.slice(0, method.args.size() - method.default_args.size()):
			args.append(null if arg.type in [TYPE_NIL, TYPE_OBJECT] else type_convert(null, arg.type))
		run(target, method.name, args)
		names.append(method.name + "()")
	return names
func set_all(target):
	var names := []
	for property in target.get_script().get_script_property_list():
		if target.get_script().get_script_method_list().any(func(method): return method.name == "@%s_setter" % property.name) and property.name[0] != "_":
			run(target, "set", [property.name, target.get(property.name)])
			names.append(property.name)
	return names
`;

test.for([
  ['method of a crowd', (worker, crowd) => worker.call_all(crowd), 90],
  ['method of a selection', (worker, crowd) => worker.call_all(crowd.select_all()), 50],
  ['setter of a crowd', (worker, crowd) => worker.set_all(crowd), 25],
])('each %s refuses another thread with one error, and changes nothing', ([, callAll, least]) => {
  const [crowd, worker] = [addRulers(godot, { instance_count: 3, autoplay: 'loop' }), godot.script(WORKER)];
  const before = crowd.save_state();
  let names = [];
  const errors = godot.errorsOf(() => {
    names = callAll(worker, crowd);
  });
  expect(names.length).toBeGreaterThan(least);
  expect(errors).toEqual(names.map((name) => expect.stringContaining(`Cannot use ${name} on this thread`)));
  expect(crowd.save_state()).toEqual(before);
});

test('a worker may build a crowd that is not in the tree yet', () => {
  const [crowd, worker] = [createCrowd(godot, null), godot.script(WORKER)];
  worker.run(crowd, 'set', ['character', bakeRuler(godot)]);
  worker.run(crowd, 'play', [0, 'long']);
  expect(godot.add(crowd).get_current_clip(0)).toBe('long');
});

test('a crowd in a thread group of its own plays on that thread', () => {
  const parent = godot.add(godot.create('Node', { process_thread_group: 2 }));
  const crowd = godot.add(createCrowd(godot, bakeRuler(godot), { autoplay: 'long', callback_mode_process: 1 }), parent);
  godot.frames(6);
  expect(crowd.get_current_animation_position(0)).toBeGreaterThan(0.05);
});
