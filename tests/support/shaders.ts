export const CROWD_INCLUDE = '#include "res://addons/gat/shaders/crowd.gdshaderinc"';

/** A material with a shader of a user's own. Code with no vertex() gets one that only skins. */
export function shaderMaterial(godot, body) {
  const vertex = body.includes('void vertex') ? '' : 'void vertex() { gat_skin(); }';
  const code = `shader_type spatial;\n${CROWD_INCLUDE}\n${body}\n${vertex}`;
  return godot.create('ShaderMaterial', { shader: godot.create('Shader', { code }) });
}

/** A crowd's own copies of its meshes: one for each level of each body. */
export const wornMeshes = (crowd) => crowd.get('_gat_renderer').get('_meshes').get('meshes');

/** The shader that a crowd draws its first surface with. */
export const wornShader = (crowd) => wornMeshes(crowd)[0].surface_get_material(0).get_shader();

/** Godot 4.6 logs errors if a shader's code changes while a worker compiles one of its pipelines. This waits until all workers are free. */
export function awaitPipelines(godot) {
  const waiter = godot.script(`func wait():
	WorkerThreadPool.wait_for_task_completion(WorkerThreadPool.add_task(func(): pass))
	var arrived := Semaphore.new()
	var released := Semaphore.new()
	var count := OS.get_processor_count()
	var group := WorkerThreadPool.add_group_task(func(_index): arrived.post(); released.wait(), count, count, true)
	for _worker in count:
		arrived.wait()
	released.post(count)
	WorkerThreadPool.wait_for_group_task_completion(group)`);
  waiter.wait();
}
