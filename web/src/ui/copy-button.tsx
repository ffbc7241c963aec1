import { Copy } from 'lucide-react';
import { Button } from './button.tsx';
import { toast } from './toast.tsx';

export function CopyButton({ text, label = 'Copy' }: { text: string; label?: string }) {
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      toast('Copied');
    } catch {
      // Browsers offer the clipboard only over HTTPS and on localhost.
      toast('The browser does not let this page copy. Select the text and copy it yourself.', 'warning');
    }
  }
  return (
    <Button size="small" icon={Copy} onClick={copy}>
      {label}
    </Button>
  );
}
