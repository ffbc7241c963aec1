import { useSearchParams } from 'react-router';

/** One value in the URL's query. Changing it is a step that Back undoes. */
export function useQueryParam(name: string): [string | undefined, (value: string | undefined) => void] {
  const [query, setQuery] = useSearchParams();
  function set(value: string | undefined) {
    const next = new URLSearchParams(query);
    if (value === undefined) next.delete(name);
    else next.set(name, value);
    setQuery(next);
  }
  return [query.get(name) ?? undefined, set];
}
