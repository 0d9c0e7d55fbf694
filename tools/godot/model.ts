// Brings a user's model into a scratch project, with the files that it refers to.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { unescape as unescapeUri } from 'node:querystring';
import { writeIfChanged } from '../files.ts';
import { report } from '../setup/report.ts';
import { importProject, listComplaints } from './run.ts';

const DEMO_MODEL = 'res://demo/character.glb';

const MODEL_TYPES = ['.glb', '.gltf', '.fbx', '.dae'];
const IMAGE = /\.(png|jpe?g|webp|tga|bmp|dds|exr)$/i;
/** Deep enough for a model that finds its textures through "../". */
const MODEL_FOLDER = 'files/source';

/** Returns the model's path inside the project. `path` is relative to where the user ran npm. */
export async function importModel(project: string, path: string | undefined): Promise<string> {
  return (await importModels(project, path === undefined ? [] : [path]))[0];
}

/** The same for several files. With none, it gives the demo's model. */
export async function importModels(project: string, paths: string[]): Promise<string[]> {
  const resources = paths.length === 0 ? [DEMO_MODEL] : paths.map((path, index) => copyModel(project, path, index));
  report(`Importing ${resources.map((resource) => basename(resource)).join(', ')}.`);
  const lines = await importProject(project);
  for (const resource of resources) checkImport(project, resource, lines);
  return resources;
}

function checkImport(project: string, resource: string, lines: string[]): void {
  const record = join(project, `${resource.replace('res://', '')}.import`);
  if (existsSync(record) && !readFileSync(record, 'utf8').includes('valid=false')) return;
  const wayOut = 'Check that it is whole and that the files it refers to are beside it, or export it again.';
  throw new Error(`${listComplaints(lines).join('\n')}\nCannot import ${basename(resource)}. ${wayOut}`);
}

/** Each goes to a folder of its own, since two may have one name. */
function copyModel(project: string, path: string, number: number): string {
  const folder = `model${number || ''}/${MODEL_FOLDER}`;
  const model = resolve(process.env.INIT_CWD ?? '.', path);
  if (!existsSync(model) || !statSync(model).isFile()) {
    throw new Error(`Cannot open ${model}: there is no such file. Give the path of a rigged model.`);
  }
  if (!MODEL_TYPES.includes(extname(model).toLowerCase())) {
    throw new Error(
      `Cannot open ${basename(model)}: it is not a model. Give a file of type ${MODEL_TYPES.join(', ')}.`,
    );
  }
  for (const file of [model, ...listDependencies(model)]) {
    const target = join(project, folder, relative(dirname(model), file));
    if (!relative(project, target).startsWith('..')) writeIfChanged(target, readFileSync(file));
  }
  return `res://${folder}/${basename(model)}`;
}

function listDependencies(model: string): string[] {
  const bytes = readFileSync(model);
  const folder = dirname(model);
  if (!/\.gl(b|tf)$/i.test(model)) {
    // These formats hold paths from the author's machine, and Godot looks for the bare names near the model.
    return listImages(folder, 2).filter((image) => bytes.includes(basename(image)));
  }
  const isBinary = bytes.length > 20 && bytes.toString('latin1', 0, 4) === 'glTF';
  const json = isBinary ? bytes.toString('utf8', 20, 20 + bytes.readUInt32LE(12)) : bytes.toString('utf8');
  return [...json.matchAll(/"uri"\s*:\s*("(?!data:)[^"]*")/g)]
    .map(([, uri]) => join(folder, unescapeUri(JSON.parse(uri))))
    .filter((file) => existsSync(file));
}

function listImages(folder: string, depth: number): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory())
      return depth > 1 && /tex|\.fbm$|image|map|material/i.test(entry.name) ? listImages(path, depth - 1) : [];
    return IMAGE.test(entry.name) ? [path] : [];
  });
}
