// Reads and edits the text of project.godot in place: writing it out afresh would lose comments, order and line ends.
// The text is Latin-1, one character for each byte, so that any encoding survives.

const BYTE_ORDER_MARK = /^\xEF\xBB\xBF/;
const STRING_OR_COMMENT = /"(?:[^"\\]|\\[\s\S])*"|;[^\r\n]*/g;
const STRING_LIST = /^(PackedStringArray\s*\(|\[)((?:\s*"_*"\s*,)*(?:\s*"_*")?)\s*[)\]]/;

/**
 * Blanks what could be taken for a section or a key, and keeps every offset.
 * @param {string} text
 * @returns {string}
 */
function mask(text) {
  return text
    .replace(BYTE_ORDER_MARK, '   ')
    .replace(STRING_OR_COMMENT, (found) =>
      found.startsWith(';') ? ' '.repeat(found.length) : `"${'_'.repeat(found.length - 2)}"`,
    );
}

/**
 * Where a setting's value begins, and where the line of its section's heading ends. As in Godot, the last one counts.
 * @param {string} text
 * @param {string} section Empty for the keys above the first heading.
 * @param {string} key
 * @returns {{ value?: number, heading?: number }}
 */
function locate(text, section, key) {
  const place = {};
  let current = '';
  for (const found of mask(text).matchAll(/^[ \t]*(?:\[([^\]\r\n]+)\] *|([\w/.]+)[ \t]*=\s*)/gm)) {
    const end = found.index + found[0].length;
    current = found[1] ?? current;
    if (current !== section) continue;
    if (found[1]) place.heading = end;
    else if (found[2] === key) place.value = end;
  }
  return place;
}

/**
 * @param {string} text
 * @param {string} section
 * @param {string} key
 * @returns {string} The first line of the value, or nothing.
 */
export function readSetting(text, section, key) {
  const { value = text.length } = locate(text, section, key);
  return text.slice(value).split(/\r?\n/, 1)[0];
}

/**
 * @param {string} text
 * @param {string} plugin The res:// path of a plugin.cfg.
 * @returns {string | undefined} Undefined if the list of plug-ins is malformed.
 */
export function enablePlugin(text, plugin) {
  const entry = `"${plugin}"`;
  const { value, heading } = locate(text, 'editor_plugins', 'enabled');
  if (value !== undefined) return addToList(text, value, entry);

  const newline = /\r?\n/.exec(text)?.[0] ?? '\n';
  const setting = `${newline}${newline}enabled=PackedStringArray(${entry})`;
  if (heading !== undefined) return text.slice(0, heading) + setting + text.slice(heading);
  const gap = text === '' ? '' : newline.repeat(text.endsWith('\n') ? 1 : 2);
  return `${text}${gap}[editor_plugins]${setting}${newline}`;
}

/**
 * @param {string} text
 * @param {number} start
 * @param {string} entry
 * @returns {string | undefined}
 */
function addToList(text, start, entry) {
  const list = STRING_LIST.exec(mask(text).slice(start));
  if (!list) return undefined;
  const [, opening, items] = list;
  const first = start + opening.length;
  if ([...items.matchAll(/"_*"/g)].some(({ index }) => text.startsWith(entry, first + index))) return text;
  const end = first + items.length;
  return text.slice(0, end) + (items.endsWith('"') ? ', ' : '') + entry + text.slice(end);
}
