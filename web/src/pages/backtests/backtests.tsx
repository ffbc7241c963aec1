import { Route, Routes } from 'react-router';
import { NotFound } from '../../shell/dead-ends.tsx';
import { BacktestPage } from './backtest-page.tsx';
import { SweepPage } from './sweep-page.tsx';

export default function Backtests() {
  return (
    <Routes>
      <Route index element={<BacktestPage />} />
      <Route path="sweeps/:id" element={<SweepPage />} />
      <Route path="*" element={<NotFound />} />
    </Routes>
  );
}
