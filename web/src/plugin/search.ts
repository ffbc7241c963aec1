interface Searchable {
  name: string;
  spec: { description: string; category?: string };
}

const plain = (text: string) => text.toLowerCase().replace(/[_-]/g, ' ');

/**
 * Those that hold every word of the query, the best match first. Among equals the shorter name leads, as it is the
 * plain indicator and the longer ones are its variants. Without a query they are in the order of the alphabet.
 */
export function search<Entry extends Searchable>(entries: readonly Entry[], query: string): Entry[] {
  const wanted = plain(query).trim();
  const words = wanted.split(/\s+/);
  const rank = (entry: Entry) => {
    const name = plain(entry.name);
    const description = plain(entry.spec.description);
    const fits = [
      name === wanted,
      description === wanted,
      name.startsWith(wanted),
      name.includes(wanted),
      description.startsWith(wanted),
    ];
    return [...fits, true].indexOf(true);
  };
  const byFit = (a: Entry, b: Entry) => (wanted ? rank(a) - rank(b) || a.name.length - b.name.length : 0);
  return entries
    .filter(({ name, spec }) => {
      const text = plain(`${name} ${spec.description} ${spec.category ?? ''}`);
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => byFit(a, b) || a.name.localeCompare(b.name));
}
