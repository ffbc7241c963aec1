import './data.css';
import { Navigate, Route, Routes } from 'react-router';
import { NotFound } from '../../shell/dead-ends.tsx';
import { DatasetPage } from './dataset-page.tsx';
import { ShelfPage } from './shelf-page.tsx';

export default function Data() {
  return (
    <Routes>
      <Route index element={<ShelfPage shelf="symbols" />} />
      <Route path="symbols" element={<Navigate to="/data" replace />} />
      <Route path="series" element={<ShelfPage shelf="series" />} />
      <Route path="symbols/:name" element={<DatasetPage shelf="symbols" />} />
      <Route path="series/:name" element={<DatasetPage shelf="series" />} />
      <Route path="*" element={<NotFound />} />
    </Routes>
  );
}
