import type { ReactNode } from 'react';

interface Titled {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

/** A page's frame. It also names the browser's tab. */
export function Page({ title, description, actions, wide, children }: Titled & { wide?: boolean }) {
  return (
    <div className={wide ? 'page page-wide' : 'page'}>
      <title>{`${title} · Wickwork`}</title>
      <Heading title={<h1>{title}</h1>} description={description} actions={actions} />
      {children}
    </div>
  );
}

/** `flush` lets a table or a chart reach the card's edges. */
export function Card({ title, description, actions, flush, children }: Partial<Titled> & { flush?: boolean }) {
  return (
    <section className={flush ? 'card card-flush' : 'card stack'} aria-label={title}>
      {title && <Heading title={<h2>{title}</h2>} description={description} actions={actions} />}
      {children}
    </section>
  );
}

function Heading({ title, description, actions }: Record<'title' | 'description' | 'actions', ReactNode>) {
  return (
    <div className="heading">
      <div>
        {title}
        {description && <p className="muted">{description}</p>}
      </div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}
