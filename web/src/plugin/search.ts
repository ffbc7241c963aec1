interface Searchable {
  name: string;
  spec: { description: string; category?: string };
}

const plain = (text: string) => text.toLowerCase().replace(/[_-]/g, ' ');

/** Those that hold every word of the query: an exact name first, then names that start with it or hold it. */
export function search<Entry extends Searchable>(entries: readonly Entry[], query: string): Entry[] {
  const wanted = plain(query).trim();
  const words = wanted.split(/\s+/);
  const rank = (entry: Entry) => {
    const name = plain(entry.name);
    return [name === wanted, name.startsWith(wanted), name.includes(wanted), true].indexOf(true);
  };
  return entries
    .filter(({ name, spec }) => {
      const text = plain(`${name} ${spec.description} ${spec.category ?? ''}`);
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name));
}
