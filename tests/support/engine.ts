// Drives a real Godot from a test: `godot.create('Node3D').set_name('a')`. Any error that the engine logs throws.
import { join } from 'node:path';
import { createSyncFn } from 'synckit';
import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { listComplaints } from '../../tools/godot/run.ts';
import { lacks } from './requirements.ts';
import { Decoder, encode } from './variant.ts';

const worker = createSyncFn(join(import.meta.dirname, 'engine-worker.ts'), { tsRunner: 'node', timeout: 170_000 });

const VULKAN = { isVulkan: true, noise: '^$' };
// The engine logs these by itself: a virtual display has no V-Sync, and the software driver keeps no compiled shaders.
const OPENGL = { isVulkan: false, noise: 'V-Sync|cached shader' };
export const RENDERERS = {
  'Forward+': { ...VULKAN, flags: [] },
  Mobile: { ...VULKAN, flags: ['--rendering-method', 'mobile'] },
  Compatibility: { ...OPENGL, flags: ['--rendering-method', 'gl_compatibility'] },
  'Compatibility ES': {
    ...OPENGL,
    flags: ['--rendering-method', 'gl_compatibility', '--rendering-driver', 'opengl3_es'],
  },
};

export const USE_NATIVE = 'gat_crowds/core/use_native';

export class Engine {
  session = -1;
  /** While not null, errors are collected here instead of thrown. */
  collected = null;
  errorCount = 0;
  nodes = [];

  /** `tolerated` matches what the engine logs by itself in this mode, as it starts or stops. */
  start({
    renders = inject('renderer') !== undefined,
    validates = true,
    args = [],
    tolerated = /^$/,
    project = inject('godot').project,
    env = {},
  } = {}) {
    if (renders && inject('renderer') === undefined) {
      throw new Error('Cannot draw: this file has no renderer. Write "renders: true" in it, so that it is given one.');
    }
    const { flags, noise, isVulkan } = RENDERERS[inject('renderer') ?? 'Forward+'];
    this.tolerated = new RegExp(`${tolerated.source}|${noise}`);
    this.noise = new RegExp(noise);
    this.hasCompute = isVulkan;
    const { displayEnv, hasValidationLayers } = inject('godot');
    const isValidated = renders && validates && isVulkan && !lacks("Vulkan's validation layers", hasValidationLayers);
    const mode = renders
      ? ['--resolution', '64x64', ...flags, ...(isValidated ? ['--gpu-validation'] : [])]
      : ['--headless'];
    const script = [
      '--fixed-fps',
      '60',
      ...(args.includes('--editor') ? [] : ['--script', 'res://tests/engine/bridge.gd']),
    ];
    this.session = worker('start', project, [...mode, ...script, ...args], { ...displayEnv, ...env });
    this.root = this.call(null, 'get_root');
    if (inject('usesFallback')) this.singleton('ProjectSettings').set_setting(USE_NATIVE, false);
  }

  /** Fails on anything in the engine's log that no test expected, such as a leak. */
  stop() {
    // It never started, and has said why.
    if (this.session < 0) return;
    const { exitCode, lines } = worker('stop', this.session, encode([null, 'quit', []]));
    const complaints = listComplaints(lines).filter((line) => !this.tolerated.test(line));
    expect(complaints.slice(this.errorCount), lines.slice(-40).join('\n')).toEqual([]);
    expect(exitCode).toBe(0);
  }

  call(target, method, ...args) {
    const reply = worker('exchange', this.session, encode([target, method, args]));
    const [result, logged] = new Decoder(reply, (id) => this.wrap(id)).value();
    const errors = logged.filter((error) => !this.noise.test(error));
    this.errorCount += errors.length;
    if (this.collected) this.collected.push(...errors);
    else if (errors.length > 0) throw new Error(`The engine logged, in ${method}:\n${[...new Set(errors)].join('\n')}`);
    return result;
  }

  /** Any property of the result is a method of the engine's object. Assigning to one sets a property. */
  wrap(objectId) {
    if (objectId === 0n) return null;
    const own = { objectId };
    const isMethod = (key) =>
      typeof key === 'string' && /^[a-z_0-9]+$/.test(key) && !['then', 'constructor'].includes(key);
    return new Proxy(own, {
      get: (_, key) => (isMethod(key) ? (...args) => this.call(own, key, ...args) : own[key]),
      set: (_, key, value) => this.call(own, 'set', key, value) === null,
    });
  }

  create(type, properties = {}, ...args) {
    return Object.assign(this.call(null, 'create', type, args), properties);
  }

  /** Adds a node to the tree. It is freed after the test. */
  add(node, parent = this.root) {
    parent.add_child(node);
    if (parent === this.root) this.nodes.push(node);
    return node;
  }

  /** Sets a property that is a typed array, which takes no untyped one. */
  assignArray(target, property, items) {
    this.call(null, 'assign_array', target, property, items);
  }

  singleton(name) {
    return this.call(null, 'find_singleton', name);
  }

  load(path, { fresh = false } = {}) {
    return this.singleton('ResourceLoader').load(path, '', fresh ? 3 : 1);
  }

  frames(count = 1) {
    this.call(null, 'run_frames', count);
  }

  /** Returns a function that gives the arguments of each emission since it was last called. */
  record(source, signal) {
    this.call(null, 'record_signal', source, signal);
    return () => this.call(null, 'take_signals');
  }

  /** Compiles GDScript, as a user's handler would be written, and returns an object of it. */
  script(source) {
    const script = this.create('GDScript', { source_code: source });
    script.reload();
    return script.new();
  }

  /** The errors and warnings that the engine logs during `action`. */
  errorsOf(action) {
    const errors = [];
    this.collected = errors;
    try {
      action();
    } finally {
      this.collected = null;
    }
    return errors;
  }

  free(node) {
    this.nodes = this.nodes.filter((other) => other !== node);
    this.call(null, 'destroy', node);
  }

  freeNodes() {
    for (const node of this.nodes.splice(0)) this.free(node);
  }
}

/** One engine for the tests of a file. */
export function useEngine(options = {}) {
  const engine = new Engine();
  beforeAll(() => engine.start(options));
  afterEach(() => engine.freeNodes());
  afterAll(() => engine.stop());
  return engine;
}
