import { Page } from '../ui/page.tsx';

export default function Workbench() {
  return <Page title="Workbench" />;
}
